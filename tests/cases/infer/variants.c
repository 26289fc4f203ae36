// expect: common_divisor verified
// expect: walk_to verified
// expect: walk_to_by_twos rejected
// expect: spin rejected

//@ logic integer gcd(integer a, integer b) = b <= 0 ? a : gcd(b, a % b);

/*@ requires a >= 0 && b >= 0;
    terminates \true;
    ensures \result == gcd(a, b);
*/
int common_divisor(int a, int b)
{
    while (b) {
        int rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

//@ terminates \true;
void walk_to(unsigned n)
{
    for (unsigned i = 0; i != n; i++)
        continue;
}

// It never meets an odd n.
//@ terminates \true;
void walk_to_by_twos(unsigned n)
{
    for (unsigned i = 0; i != n; i += 2)
        continue;
}

//@ terminates \true;
void spin(int n)
{
    for (int i = 0; i < n;)
        if (i != 5)
            i++;
}
