// expect: inside_scope verified
// expect: after_scope refuted memory
// expect: after_break rejected
// expect: from_last_iteration rejected
// expect: returns_live verified
// expect: returns_dead rejected
// expect: within_member verified
// expect: past_member rejected
// expect: writes_before_promising verified
// expect: promises_without_writing rejected

struct halves { int low[2], high[2]; };
int cell;

//@ ensures \result == 1;
int inside_scope(void) { int *p; { int x = 1; p = &x; return *p; } }

//@ ensures \result == 1;
int after_scope(void) { int *p; { int x = 1; p = &x; } return *p; }

//@ ensures \result == 1;
int after_break(void) { int *p; for (;;) { int x = 1; p = &x; break; } return *p; }

//@ requires n >= 0;
void from_last_iteration(int n)
{
    int *p = &cell;
    for (int i = 0; i < n; i++) {
        int x = 1;
        *p = 2;
        p = &x;
    }
}

//@ ensures \valid(\result);
int *returns_live(void) { int *p = &cell; return p; }

//@ ensures \valid(\result);
int *returns_dead(void) { int x = 0; int *p = &x; return p; }

//@ requires \valid(h);
void within_member(struct halves *h) { int *p = h->low; p[1] = 0; }

//@ requires \valid(h);
void past_member(struct halves *h) { int *p = h->low; p[2] = 0; }

//@ requires \valid(out); ensures \initialized(out);
void writes_before_promising(int *out) { *out = 0; }

//@ requires \valid(out); ensures \initialized(out);
void promises_without_writing(int *out) { (void)out; }
