// expect: count_letter equivalent
// expect: count_letter_slip different
// expect: reset equivalent
// expect: reset_slip different
// expect: duplicate equivalent
// expect: duplicate_slip different
// expect: greet equivalent
// expect: greet_slip different
// expect: complain equivalent
// expect: complain_slip different
// expect: release_all equivalent
// expect: release_all_slip different
// expect: make_entry equivalent
// expect: make_entry_slip different
// expect: distance equivalent
// expect: distance_slip different
// expect: command_code equivalent
// expect: command_code_slip different
// expect: skip_word equivalent
// expect: skip_word_slip different
// expect: unpack equivalent
// expect: unpack_slip different

#include <assert.h>
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
struct entry {
    struct entry *next;
    int value;
};
struct header {
    int kind, size;
};

size_t count_letter(const char *s, char c)
{
    size_t n = 0, length = strlen(s);
    for (size_t i = 0; i < length; i++)
        n += s[i] == c;
    return n;
}

size_t count_letter_slip(const char *s, char c)
{
    size_t n = 0, length = strlen(s);
    for (size_t i = 1; i < length; i++)
        n += s[i] == c;
    return n;
}

void reset(struct header *h) { memset(h, 0, sizeof *h); }

void reset_slip(struct header *h) { memset(h, 0, 0); }

void duplicate(struct header *to, const struct header *from) { *to = *from; }

void duplicate_slip(struct header *to, const struct header *from) { to->kind = from->kind; }

void greet(const char *name, int formal)
{
    if (!formal) {
        printf("Hi %s\n", name);
    } else {
        printf("Dear %s,\n", name);
    }
    puts("welcome");
}

void greet_slip(const char *name, int formal)
{
    if (!formal) {
        printf("Hi %s\n", name);
    } else {
        printf("Dear %s,\n", name);
    }
    puts("welcone");
}

void complain(int code)
{
    if (!code)
        return;
    fprintf(stderr, "error %d\n", code);
    exit(1);
}

void complain_slip(int code)
{
    if (!code)
        return;
    fprintf(stdout, "error %d\n", code);
    exit(1);
}

void release_all(struct entry *e)
{
    for (struct entry *next; e != NULL; e = next) {
        next = e->next;
        free(e);
    }
}

void release_all_slip(struct entry *e)
{
    for (struct entry *next; e != NULL; e = next) {
        free(e);
        next = e->next;
    }
}

struct entry *make_entry(int value)
{
    struct entry *e = malloc(sizeof *e);
    if (!e)
        return NULL;
    *e = (struct entry){.value = value};
    return e;
}

struct entry *make_entry_slip(int value)
{
    struct entry *e = malloc(sizeof *e);
    *e = (struct entry){.value = value};
    return e;
}

int distance(int a, int b)
{
    assert(a >= 0);
    assert(b >= 0);
    return abs(a - b);
}

int distance_slip(int a, int b)
{
    assert(a >= 0);
    return abs(a - b);
}

int command_code(const char *word)
{
    if (!strcmp(word, "get"))
        return 1;
    return strcmp(word, "put") ? 0 : 2;
}

int command_code_slip(const char *word)
{
    if (!strcmp(word, "get"))
        return 1;
    return strcmp(word, "put") ? 2 : 0;
}

const char *skip_word(const char *s)
{
    for (;; s++) {
        int c = (unsigned char)*s;
        if (!isalpha(c) && !isdigit(c))
            return s;
    }
}

const char *skip_word_slip(const char *s)
{
    for (;; s++) {
        int c = (unsigned char)*s;
        if (!isalpha(c) || !isdigit(c))
            return s;
    }
}

int unpack(void *context)
{
    const struct header *h = context;
    return h->kind != 1 ? 0 : h->size;
}

int unpack_slip(void *context)
{
    const struct header *h = context;
    return h->kind < 1 ? 0 : h->size;
}
