// expect: clear verified
// expect: clear_one_too_many refuted memory
// expect: copy_bytes verified
// expect: copy_bytes_may_overlap refuted postcondition
// expect: length verified
// expect: length_with_terminator refuted postcondition

#include <stddef.h>

/*@ requires n >= 0 && \valid(p + (0 .. n - 1));
    ensures \forall integer k; 0 <= k < n ==> p[k] == 0;
*/
void clear(int *p, int n)
{
    int *end = p + n;
    while (p < end)
        *p++ = 0;
}

//@ requires n >= 1 && \valid(p + (0 .. n - 1));
void clear_one_too_many(int *p, int n)
{
    int *end = p + n;
    while (p <= end)
        *p++ = 0;
}

/*@ requires \valid(to + (0 .. n - 1)) && \valid_read(from + (0 .. n - 1));
    requires \separated(to + (0 .. n - 1), from + (0 .. n - 1));
    ensures \forall integer k; 0 <= k < n ==> to[k] == \old(from[k]);
*/
void copy_bytes(char *to, const char *from, size_t n)
{
    while (n--)
        *to++ = *from++;
}

/*@ requires \valid(to + (0 .. n - 1)) && \valid_read(from + (0 .. n - 1));
    ensures \forall integer k; 0 <= k < n ==> to[k] == \old(from[k]);
*/
void copy_bytes_may_overlap(char *to, const char *from, size_t n)
{
    while (n--)
        *to++ = *from++;
}

/*@ requires last >= 0 && \valid_read(text + (0 .. last)) && text[last] == 0;
    ensures text[\result] == 0;
    ensures \forall integer k; 0 <= k < \result ==> text[k] != 0;
*/
size_t length(const char *text, int last)
{
    const char *p = text;
    while (*p)
        p++;
    return p - text;
}

/*@ requires last >= 0 && \valid_read(text + (0 .. last)) && text[last] == 0;
    ensures \forall integer k; 0 <= k < \result ==> text[k] != 0;
*/
size_t length_with_terminator(const char *text, int last)
{
    const char *p = text;
    while (*p++)
        continue;
    return p - text;
}
