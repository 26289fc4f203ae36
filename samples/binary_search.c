/* A search that is proved right for arrays of any length, and the classic slip in its midpoint. */

/*@ requires 0 <= count && \valid_read(items + (0 .. count - 1));
    requires \forall integer i, j; 0 <= i <= j < count ==> items[i] <= items[j];
    assigns \nothing;
    ensures -1 <= \result < count;
    ensures \result >= 0 ==> items[\result] == wanted;
    ensures \result < 0 ==> \forall integer i; 0 <= i < count ==> items[i] != wanted;
*/
int find(const int *items, int count, int wanted)
{
    int low = 0, high = count;
    /*@ loop invariant 0 <= low <= high <= count;
        loop invariant \forall integer i; 0 <= i < low ==> items[i] < wanted;
        loop invariant \forall integer i; high <= i < count ==> items[i] > wanted;
        loop variant high - low;
    */
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (items[middle] == wanted)
            return middle;
        if (items[middle] < wanted)
            low = middle + 1;
        else
            high = middle;
    }
    return -1;
}

//@ requires 0 <= low <= high;
//@ ensures low <= \result <= high;
int midpoint(int low, int high)
{
    return (low + high) / 2;
}

// expect: find verified
// expect: midpoint refuted overflow
