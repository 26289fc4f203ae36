// expect: copies verified
// expect: copies_too_much refuted precondition
// expect: pads verified
// expect: leaves_unterminated rejected
// expect: same_prefix verified
// expect: longer_prefix rejected
// expect: formats verified
// expect: formats_without_sign rejected
// expect: formats_past_the_end rejected
// expect: wipes verified
// expect: wipes_one_more rejected

#include <stdio.h>
#include <string.h>

//@ ensures \result == 'e';
int copies(void)
{
    char from[8] = "hello", to[6];
    strcpy(to, from);
    return to[1];
}

//@ ensures \true;
void copies_too_much(void)
{
    char to[5];
    strcpy(to, "hello");
}

//@ ensures \result == 0;
int pads(void)
{
    char to[8];
    strncpy(to, "hi", sizeof to);
    return to[7];
}

//@ ensures \result == 0;
int leaves_unterminated(void)
{
    char to[2];
    strncpy(to, "hi", sizeof to);
    return to[1];
}

//@ ensures \result == 0;
int same_prefix(void)
{
    return strncmp("abc", "abd", 2);
}

//@ ensures \result == 0;
int longer_prefix(void)
{
    return strncmp("abc", "abd", 3);
}

//@ assigns \nothing;
void formats(int x)
{
    char text[12];
    sprintf(text, "%d", x);
    snprintf(text, sizeof text, "x = %d", x);
}

//@ assigns \nothing;
void formats_without_sign(int x)
{
    char text[11];
    sprintf(text, "%d", x);
}

//@ assigns \nothing;
void formats_past_the_end(int x)
{
    char text[8];
    snprintf(text, 9, "x = %d", x);
}

//@ requires \valid((char *)bytes + (0 .. n - 1));
void wipes(void *bytes, size_t n)
{
    memset(bytes, 0, n);
}

//@ requires \valid((char *)bytes + (0 .. n - 2));
void wipes_one_more(void *bytes, size_t n)
{
    memset(bytes, 0, n);
}