// expect: too_weak verified
// expect: false_invariant refuted invariant
// expect: false_invariant_late rejected
// expect: pad verified
// expect: pad_past_capacity refuted memory

/*@ requires n >= 0;
    ensures \result == n;
*/
int too_weak(int n)
{
    int count = 0;
    //@ loop invariant count == i;
    for (int i = 0; i < n; i++)
        count++;
    return count;
}

/*@ requires n >= 0;
    ensures \result == n;
*/
int false_invariant(int n)
{
    int i = 0;
    //@ loop invariant i < n;
    while (i < n)
        i++;
    return i;
}

// No short run shows the invariant to be false, and the contract holds without it.
/*@ requires n >= 0;
    ensures \result == n;
*/
long long false_invariant_late(long long n)
{
    long long i = 0;
    //@ loop invariant i <= 1000000000000;
    while (i < n)
        i++;
    return i;
}

struct buffer {
    int *data;
    int length, capacity;
};

// The loop writes integers, so the preconditions about `b` have to be carried through it.
/*@ requires \valid(b) && 0 <= b->length <= b->capacity;
    requires \valid(b->data + (0 .. b->capacity - 1));
    requires \separated(b, b->data + (0 .. b->capacity - 1));
    ensures \forall integer k; \old(b->length) <= k < b->capacity ==> b->data[k] == 0;
*/
void pad(struct buffer *b)
{
    while (b->length < b->capacity) {
        b->data[b->length] = 0;
        b->length++;
    }
}

/*@ requires \valid(b) && 0 <= b->length <= b->capacity;
    requires \valid(b->data + (0 .. b->capacity - 1));
    requires \separated(b, b->data + (0 .. b->capacity - 1));
*/
void pad_past_capacity(struct buffer *b)
{
    while (b->length <= b->capacity) {
        b->data[b->length] = 0;
        b->length++;
    }
}
