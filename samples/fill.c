/* Simple loops need no invariant: `katlint --show-inferred samples/fill.c` prints the one found. */

/*@ requires 0 <= count && \valid(items + (0 .. count - 1));
    ensures \forall integer i; 0 <= i < count ==> items[i] == value;
*/
void fill(int *items, int count, int value)
{
    for (int i = 0; i < count; i++)
        items[i] = value;
}

/*@ requires 0 <= count && \valid(items + (0 .. count - 1));
    ensures \forall integer i; 0 <= i < count ==> items[i] == value;
*/
void fill_one_too_many(int *items, int count, int value)
{
    for (int i = 0; i <= count; i++)
        items[i] = value;
}

// expect: fill verified
// expect: fill_one_too_many refuted memory
