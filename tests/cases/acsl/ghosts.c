// expect: counted verified
// expect: counted_broken refuted postcondition
// expect: ghost_loop verified
// expect: ghost_loop_broken refuted assertion

//@ ghost int calls

/*@ ghost
  /@ requires 0 <= calls < 100;
     assigns calls;
     ensures calls == \old(calls) + 1; @/
  void count_call(void) { calls++; }
*/

//@ pre: calls == 0
//@ post: calls == 2
void counted(void)
{
    //@ ghost count_call()
    //@ ghost count_call()
}

//@ pre: calls == 0
//@ post: calls == 1
void counted_broken(void)
{
    //@ ghost count_call()
    //@ ghost count_call()
}

//@ requires 0 <= n <= 100;
void ghost_loop(int n)
{
    /*@ ghost int steps = 0;
      @ /@ loop invariant 0 <= i <= n && steps == 2 * i; @/
      @ for (int i = 0; i < n; i++)
      @     steps += 2; // twice each
      @*/
    //@ assert steps == 2 * n;
}

//@ requires 0 <= n <= 100;
void ghost_loop_broken(int n)
{
    /*@ ghost int steps = 0;
      @ /@ loop invariant 0 <= i <= n && steps == 2 * i; @/
      @ for (int i = 0; i < n; i++)
      @     steps += 2; // twice each
      @*/
    //@ assert steps == 3 * n;
}
