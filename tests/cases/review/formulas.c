// expect: volatile_by_typedef rejected
// expect: volatile_by_member rejected
// expect: plain_member verified
// expect: sign verified
// expect: sign_lost refuted postcondition
// expect: second verified
// expect: second_unchecked rejected

typedef volatile int reg;

struct device {
    reg *port;
    int *plain;
};

struct node {
    int value;
    struct node *next;
};

/*@ inductive ends{L}(struct node *p) {
      case none{L}: ends(\null);
      case some{L}: \forall struct node *p; \valid(p) && ends(p->next) ==> ends(p);
    }
*/

/*@ requires \valid(r); ensures *r == 1; */
void volatile_by_typedef(reg *r)
{
    *r = 1;
}

/*@ requires \valid(d) && \valid(d->port); ensures *d->port == 1; */
void volatile_by_member(struct device *d)
{
    *d->port = 1;
}

/*@ requires \valid(d) && \valid(d->plain); ensures *d->plain == 1; */
void plain_member(struct device *d)
{
    *d->plain = 1;
}

/*@ ensures \result == (x < 0 ? -1 : x > 0);
    ensures \result == (x > 0) - (x < 0);
*/
int sign(int x)
{
    return x < 0 ? -1 : x > 0;
}

//@ ensures \result == (x < 0 ? -1 : x > 0);
int sign_lost(int x)
{
    return x != 0;
}

//@ requires ends(p);
int second(struct node *p)
{
    return p && p->next ? p->next->value : 0;
}

//@ requires ends(p);
int second_unchecked(struct node *p)
{
    return p ? p->next->value : 0;
}