// expect: through_a_predicate unsupported
// expect: with_a_statement_contract unsupported
// expect: with_a_ghost_parameter unsupported
// expect: reads_a_volatile unsupported
// expect: beside_them verified
// expect: beside_them_broken refuted postcondition

/*@ logic real half(integer n) = n / 2.0;
    predicate is_large(integer n) = half(n) > 10;
    predicate is_small(integer n) = n < 10;
*/

volatile int port;

//@ requires is_large(n);
void through_a_predicate(int n)
{
}

void with_a_statement_contract(int n)
{
    //@ ensures n == 0;
    n = 1;
}

//@ requires n > 0;
void with_a_ghost_parameter(int n) /*@ ghost (int steps) */
{
}

//@ ensures port == 1;
void reads_a_volatile(void)
{
    port = 1;
}

//@ ensures is_small(\result);
int beside_them(void)
{
    return 9;
}

//@ ensures is_small(\result);
int beside_them_broken(void)
{
    return 10;
}
