// expect: last_of verified
// expect: last_of_broken refuted memory
// expect: successor verified
// expect: successor_broken refuted overflow
// expect: is_missing verified
// expect: is_missing_broken refuted postcondition
// expect: redefined verified
// expect: redefined_broken refuted postcondition

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>

#define SIZE 4
#define BELOW <
#define READABLE(p, n) \valid_read(p + (0 .. n - 1))
#define PURE assigns \nothing;

/*@ PURE requires READABLE(a, SIZE);
    ensures \result == a[SIZE - 1]; */
int last_of(const int *a)
{
    return a[SIZE - 1];
}

/*@ PURE requires READABLE(a, SIZE - 1);
    ensures \result == a[SIZE - 1]; */
int last_of_broken(const int *a)
{
    return a[SIZE - 1];
}

//@ pre: x BELOW INT_MAX
int successor(int x)
{
    return x + 1;
}

//@ pre: x <= INT_MAX
int successor_broken(int x)
{
    return x + 1;
}

//@ post: \result == true <==> p == NULL && \true
bool is_missing(const int *p)
{
    return !p;
}

//@ post: \result == false <==> p == NULL && \true
bool is_missing_broken(const int *p)
{
    return !p;
}

#undef SIZE
#define SIZE 8
//@ post: \result == SIZE
int redefined(void)
{
    return 8;
}

#undef SIZE
#define SIZE 9
//@ post: \result == SIZE
int redefined_broken(void)
{
    return 8;
}
