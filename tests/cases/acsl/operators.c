// expect: is_between verified
// expect: is_between_broken refuted postcondition
// expect: both_positive verified
// expect: both_positive_broken refuted postcondition
// expect: signs_differ verified
// expect: signs_differ_broken refuted postcondition
// expect: next_byte verified
// expect: next_byte_broken refuted postcondition
// expect: as_flag verified
// expect: as_flag_broken refuted postcondition
// expect: distance verified
// expect: distance_broken refuted postcondition
// expect: digit_value verified
// expect: digit_value_broken refuted postcondition
// expect: word_count verified
// expect: word_count_broken refuted postcondition

//@ ensures \result <==> low <= x < high;
int is_between(int low, int x, int high)
{
    return low <= x && x < high;
}

//@ ensures \result <==> low <= x <= high;
int is_between_broken(int low, int x, int high)
{
    return low <= x && x < high;
}

//@ ensures a > 0 ==> b > 0 ==> \result == 1;
int both_positive(int a, int b)
{
    return a > 0 && b > 0;
}

//@ ensures (a > 0 ==> b > 0) ==> \result == 1;
int both_positive_broken(int a, int b)
{
    return a > 0 && b > 0;
}

//@ ensures \result == (a < 0 ^^ b < 0);
int signs_differ(int a, int b)
{
    return (a < 0) != (b < 0);
}

//@ ensures \result == (a < 0 || b < 0);
int signs_differ_broken(int a, int b)
{
    return (a < 0) != (b < 0);
}

//@ ensures \result == (unsigned char)(c + 1);
unsigned char next_byte(unsigned char c)
{
    return c + 1;
}

//@ ensures \result == c + 1;
unsigned char next_byte_broken(unsigned char c)
{
    return c + 1;
}

//@ ensures \result == (_Bool)x;
_Bool as_flag(int x)
{
    return x;
}

//@ ensures \result == (unsigned char)x;
_Bool as_flag_broken(int x)
{
    return x;
}

//@ ensures \result == \abs(a - b) == \max(a, b) - \min(a, b);
int distance(short a, short b)
{
    return a < b ? b - a : a - b;
}

//@ ensures \result == \abs(a - b) == \max(a, b) - \max(a, b);
int distance_broken(short a, short b)
{
    return a < b ? b - a : a - b;
}

/*@ requires c ≥ '0' ∧ c ≤ '9';
  @ ensures named: \let d = c − '\x30'; ¬(\result ≢ d) ∧ d ≤ 9; // the last digit
  @*/
int digit_value(char c)
{
    return c - '0';
}

/*@ requires c ≥ '0' ∧ c ≤ '9';
  @ ensures named: \let d = c − '\x30'; ¬(\result ≢ d) ∧ d < 9; // the last digit
  @*/
int digit_value_broken(char c)
{
    return c - '0';
}

//@ ensures \result * sizeof(int) <= bytes;
unsigned word_count(unsigned bytes)
{
    return bytes / sizeof(int);
}

//@ ensures \result * sizeof(long long) <= bytes;
unsigned word_count_broken(unsigned bytes)
{
    return bytes / sizeof(int);
}
