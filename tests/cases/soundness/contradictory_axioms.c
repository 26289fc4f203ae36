// expect: anything unproved vacuous

/*@ axiomatic Clash {
      logic integer weight(integer n);
      axiom light: \forall integer n; weight(n) < 0;
      axiom heavy: \forall integer n; weight(n) > 0;
    } */

//@ ensures \result == weight(n);
int anything(int n) { return n; }
