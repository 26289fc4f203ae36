// expect: copies verified
// expect: copies_elsewhere rejected
// expect: copies_no_value rejected
// expect: clears verified
// expect: clears_the_next rejected

#include <string.h>

struct entry {
    int key;
    char name[300];
};

struct table {
    char buffer[4096];
    struct entry entries[10];
};

/*@ requires \valid(a) && \valid(b); ensures *a == \old(*b); */
void copies(struct table *a, struct table *b)
{
    *a = *b;
}

/*@ requires \valid(a) && \valid(b); ensures a->entries[3].key == b->entries[4].key; */
void copies_elsewhere(struct table *a, struct table *b)
{
    *a = *b;
}

//@ ensures \true;
int copies_no_value(void)
{
    struct entry x, y;
    x.key = 1;
    y = x;
    return y.name[0];
}

/*@ requires \valid(t); assigns *t; ensures t->buffer[5] == 0 && t->entries[2].name[9] == 0; */
void clears(struct table *t)
{
    memset(t, 0, sizeof *t);
}

/*@ requires \valid(t + (0 .. 1)); ensures t[1].buffer[0] == 0; */
void clears_the_next(struct table *t)
{
    memset(t, 0, sizeof *t);
}