// expect: copy_words verified
// expect: copy_words_broken rejected
// expect: shift_down verified
// expect: shift_down_broken rejected
// expect: cleared verified
// expect: cleared_broken rejected
// expect: all_ones verified
// expect: all_ones_broken rejected
// expect: same_tag verified
// expect: same_tag_broken rejected
// expect: is_yes verified
// expect: is_yes_broken rejected
// expect: length verified
// expect: length_broken rejected
// expect: greet verified
// expect: greet_broken rejected
// expect: copied_cell verified
// expect: copied_cell_broken rejected
// expect: local_length verified
// expect: local_length_broken rejected
// expect: digit_of verified
// expect: digit_of_broken rejected

#include <ctype.h>
#include <stdio.h>
#include <string.h>

struct range {
    int low, high;
};

/*@ requires \valid(to + (0 .. 2)) && \valid_read(from + (0 .. 2));
    requires \separated(to + (0 .. 2), from + (0 .. 2));
    ensures to[2] == from[2]; */
void copy_words(int *to, const int *from)
{
    memcpy(to, from, 3 * sizeof *to);
}

/*@ requires \valid(to + (0 .. 2)) && \valid_read(from + (0 .. 2));
    requires \separated(to + (0 .. 2), from + (0 .. 2));
    ensures to[2] == from[2]; */
void copy_words_broken(int *to, const int *from)
{
    memcpy(to, from, 2 * sizeof *to);
}

/*@ requires \valid(a + (0 .. 3));
    ensures a[0] == \old(a[1]) && a[2] == \old(a[3]); */
void shift_down(char *a)
{
    memmove(a, a + 1, 3);
}

/*@ requires \valid(a + (0 .. 3));
    ensures a[0] == \old(a[1]) && a[2] == \old(a[3]); */
void shift_down_broken(char *a)
{
    memcpy(a, a + 1, 3);
}

//@ ensures \result == 0;
int cleared(void)
{
    struct range range;
    memset(&range, 0, sizeof range);
    return range.high;
}

//@ ensures \result == 0;
int cleared_broken(void)
{
    struct range range;
    memset(&range, 1, sizeof range);
    return range.high;
}

//@ ensures \result == -1;
int all_ones(void)
{
    int words[2];
    memset(words, 0xff, sizeof words);
    return words[1];
}

//@ ensures \result == 255;
int all_ones_broken(void)
{
    int words[2];
    memset(words, 0xff, sizeof words);
    return words[1];
}

/*@ requires \valid_read(a + (0 .. 3)) && \valid_read(b + (0 .. 3));
    ensures \result ==> a[3] == b[3]; */
int same_tag(const char *a, const char *b)
{
    return memcmp(a, b, 4) == 0;
}

/*@ requires \valid_read(a + (0 .. 3)) && \valid_read(b + (0 .. 3));
    ensures \result ==> a[3] == b[3]; */
int same_tag_broken(const char *a, const char *b)
{
    return memcmp(a, b, 3) == 0;
}

/*@ requires valid_read_string(s);
    ensures \result ==> s[0] == 'y'; */
int is_yes(const char *s)
{
    return strcmp(s, "yes") == 0;
}

/*@ requires valid_read_string(s);
    ensures \result ==> s[0] == 'n'; */
int is_yes_broken(const char *s)
{
    return strcmp(s, "yes") == 0;
}

/*@ requires valid_read_string(s);
    ensures \result == strlen(s); */
size_t length(const char *s)
{
    return strlen(s);
}

/*@ requires valid_read_string(s);
    ensures \result == strlen(s); */
size_t length_broken(const char *s)
{
    return strlen(s) / 2;
}

/*@ requires \valid_read(name + (0 .. 3));
    assigns \nothing; */
void greet(const char *name)
{
    fprintf(stderr, "%d: %.4s\n", 1, name);
}

/*@ requires \valid_read(name + (0 .. 3));
    assigns \nothing; */
void greet_broken(const char *name)
{
    fprintf(stderr, "%d: %4s\n", 1, name);
}

//@ ensures \true;
int copied_cell(void)
{
    char from[2], to[2];
    from[0] = 1;
    memcpy(to, from, 2);
    return to[0];
}

//@ ensures \true;
int copied_cell_broken(void)
{
    char from[2], to[2];
    from[0] = 1;
    memcpy(to, from, 2);
    return to[1];
}

//@ ensures \result == 3;
size_t local_length(void)
{
    char text[8] = "abc";
    return strlen(text);
}

//@ ensures \result == 3;
size_t local_length_broken(void)
{
    char text[3] = "abc";
    return strlen(text);
}

//@ ensures -1 <= \result <= 9;
int digit_of(unsigned char c)
{
    return isdigit(c) ? c - '0' : -1;
}

//@ ensures -1 <= \result <= 9;
int digit_of_broken(unsigned char c)
{
    return isxdigit(c) ? c - '0' : -1;
}
