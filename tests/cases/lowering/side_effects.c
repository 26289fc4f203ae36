// expect: push verified
// expect: push_preincrement refuted postcondition
// expect: count_if verified
// expect: count_if_eager refuted postcondition
// expect: is_divisor verified
// expect: is_divisor_unguarded refuted division-by-zero
// expect: or_default verified
// expect: or_default_boolean refuted postcondition
// expect: largest verified
// expect: largest_of_two refuted postcondition
// expect: sum_of_calls verified
// expect: sum_of_calls_overflowing refuted overflow
// expect: take_and_add verified
// expect: take_and_add_aliased rejected
// expect: unevaluated verified
// expect: unevaluated_evaluated refuted postcondition

// Side effects inside expressions, and operands that are only sometimes evaluated.

#define LARGER(a, b) ({ int first = (a), second = (b); first > second ? first : second; })

struct stack {
    int items[8];
    int count;
};

static int twice(int x)
{
    return 2 * x;
}

//@ requires \valid(s) && 0 <= s->count < 7;
//@ ensures s->items[\old(s->count)] == item && s->count == \old(s->count) + 1;
void push(struct stack *s, int item)
{
    s->items[s->count++] = item;
}

//@ requires \valid(s) && 0 <= s->count < 7;
//@ ensures s->items[\old(s->count)] == item && s->count == \old(s->count) + 1;
void push_preincrement(struct stack *s, int item)
{
    s->items[++s->count] = item;
}

//@ ensures \result == (a && b ? 2 : a ? 1 : 0);
int count_if(int a, int b)
{
    int count = 0;
    if (a && ++count && b)
        count++;
    return count;
}

//@ ensures \result == (a && b ? 2 : a ? 1 : 0);
int count_if_eager(int a, int b)
{
    int count = 0;
    if (++count && a && b)
        count++;
    return count;
}

//@ requires n >= 0 && d >= 0;
int is_divisor(int n, int d)
{
    return d != 0 && n % d == 0;
}

//@ requires n >= 0 && d >= 0;
int is_divisor_unguarded(int n, int d)
{
    return d != 0 || n % d == 0;
}

//@ requires x < 100;
//@ ensures \result == (x ? x : 7);
int or_default(int x)
{
    return x++ ?: 7;
}

//@ requires x < 100;
//@ ensures \result == (x ? x : 7);
int or_default_boolean(int x)
{
    return x++ ? 1 : 7;
}

//@ ensures \result >= a && \result >= b && \result >= c;
int largest(int a, int b, int c)
{
    int best = LARGER(a, b);
    return LARGER(best, c);
}

//@ ensures \result >= a && \result >= b && \result >= c;
int largest_of_two(int a, int b, int c)
{
    int best = LARGER(a, b);
    return LARGER(best, a);
}

//@ requires 0 <= a <= 1000 && 0 <= b <= a;
//@ ensures \result == 2 * (a + b);
int sum_of_calls(int a, int b)
{
    return twice(a) + twice(b);
}

//@ requires 0 <= a <= 1000000000 && 0 <= b <= a;
//@ ensures \result == 2 * (a + b);
int sum_of_calls_overflowing(int a, int b)
{
    return twice(a) + twice(b);
}

//@ requires \valid(p) && \valid(q) && 0 <= *p < 9 && 0 <= *q < 9 && p != q;
int take_and_add(int *p, int *q)
{
    return (*p)++ + *q;
}

//@ requires \valid(p) && \valid(q) && 0 <= *p < 9 && 0 <= *q < 9;
int take_and_add_aliased(int *p, int *q)
{
    return (*p)++ + *q;
}

//@ requires x < 100;
//@ ensures \result == x;
int unevaluated(int x)
{
    (void)sizeof(x++);
    return x;
}

//@ requires x < 100;
//@ ensures \result == x;
int unevaluated_evaluated(int x)
{
    (void)(x++);
    return x;
}
