//@ pre: lo <= hi
//@ post: lo <= \result <= hi
int clamp(int x, int lo, int hi) {
    if (x < lo) return lo;
    if (x > hi) return x; /* should be hi */
    return x;
}

//@ pre: lo <= hi
//@ post: lo <= \result <= hi
//@ post: lo <= x <= hi ==> \result == x
int clamp_mended(int x, int lo, int hi) {
    if (x < lo) return lo;
    if (x > hi) return hi;
    return x;
}

/* A caller is checked against the callee's contract, not its body. */
//@ post: \result <= 100
unsigned char percentage(int reading) {
    return (unsigned char)clamp_mended(reading, 0, 100);
}

// expect: clamp refuted postcondition
// expect: clamp_mended verified
// expect: percentage verified
