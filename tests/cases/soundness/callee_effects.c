// expect: spares_other_global verified
// expect: hits_global_through_helper rejected
// expect: spares_other_local verified
// expect: hits_passed_local rejected
// expect: hits_other_sign rejected
// expect: calls_quiet_function verified
// expect: calls_unknown_function rejected
// expect: constant_survives verified
// expect: static_does_not_survive rejected

int counter, level;
static int hidden;
static const int table[3] = {1, 2, 3};
void unknown(void);
void inspect(const int *cells);

static void reset(void) { counter = 0; }
//@ ensures \true;
void tick(void) { reset(); }
//@ requires \valid(p);
void zero(int *p) { *p = 0; }
//@ requires \valid(p);
void zero_byte(char *p) { unsigned char *byte = (unsigned char *)p; *byte = 0; }
//@ ensures \result == 1;
int one(void) { return 1; }
void set_hidden(int value) { hidden = value; }

//@ ensures level == \old(level);
void spares_other_global(void) { tick(); }

//@ ensures counter == \old(counter);
void hits_global_through_helper(void) { tick(); }

//@ ensures \result == 2;
int spares_other_local(void) { int a = 1, b = 2; int *p = &b; zero(&a); return *p; }

//@ ensures \result == 2;
int hits_passed_local(void) { int a = 1, b = 2; int *p = &b; zero(&b); return *p + 0 * a; }

//@ ensures \result == 2;
int hits_other_sign(void) { char c = 2; zero_byte(&c); return c; }

//@ assigns \nothing;
void calls_quiet_function(void) { one(); }

//@ assigns \nothing;
void calls_unknown_function(void) { unknown(); }

//@ ensures \result == 3;
int constant_survives(void) { inspect(table); return table[2]; }

//@ ensures \result == 3;
int static_does_not_survive(void) { hidden = 3; unknown(); return hidden; }
