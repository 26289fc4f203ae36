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
    size_t n = 0;
    for (size_t i = 0; i < strlen(s); i++)
        if (s[i] == c)
            n++;
    return n;
}

size_t count_letter_slip(const char *s, char c)
{
    size_t n = 0;
    for (size_t i = 0; i < strlen(s); i++)
        if (s[i] == c)
            n++;
    return n;
}

void reset(struct header *h)
{
    h->kind = 0;
    h->size = 0;
}

void reset_slip(struct header *h)
{
    h->kind = 0;
    h->size = 0;
}

void duplicate(struct header *to, const struct header *from) { memcpy(to, from, sizeof *to); }

void duplicate_slip(struct header *to, const struct header *from) { memcpy(to, from, sizeof *to); }

void greet(const char *name, int formal)
{
    if (formal)
        printf("Dear %s,\n", name);
    else
        printf("Hi %s\n", name);
    puts("welcome");
}

void greet_slip(const char *name, int formal)
{
    if (formal)
        printf("Dear %s,\n", name);
    else
        printf("Hi %s\n", name);
    puts("welcome");
}

void complain(int code)
{
    if (code != 0) {
        fprintf(stderr, "error %d\n", code);
        exit(1);
    }
}

void complain_slip(int code)
{
    if (code != 0) {
        fprintf(stderr, "error %d\n", code);
        exit(1);
    }
}

void release_all(struct entry *e)
{
    while (e) {
        struct entry *next = e->next;
        free(e);
        e = next;
    }
}

void release_all_slip(struct entry *e)
{
    while (e) {
        struct entry *next = e->next;
        free(e);
        e = next;
    }
}

struct entry *make_entry(int value)
{
    struct entry *e = malloc(sizeof *e);
    if (e) {
        e->value = value;
        e->next = NULL;
    }
    return e;
}

struct entry *make_entry_slip(int value)
{
    struct entry *e = malloc(sizeof *e);
    if (e) {
        e->value = value;
        e->next = NULL;
    }
    return e;
}

int distance(int a, int b)
{
    assert(a >= 0 && b >= 0);
    return a > b ? a - b : b - a;
}

int distance_slip(int a, int b)
{
    assert(a >= 0 && b >= 0);
    return a > b ? a - b : b - a;
}

int command_code(const char *word)
{
    int code = 0;
    if (strcmp(word, "get") == 0)
        code = 1;
    else if (strcmp(word, "put") == 0)
        code = 2;
    return code;
}

int command_code_slip(const char *word)
{
    int code = 0;
    if (strcmp(word, "get") == 0)
        code = 1;
    else if (strcmp(word, "put") == 0)
        code = 2;
    return code;
}

const char *skip_word(const char *s)
{
    while (isalpha((unsigned char)*s) || isdigit((unsigned char)*s))
        s++;
    return s;
}

const char *skip_word_slip(const char *s)
{
    while (isalpha((unsigned char)*s) || isdigit((unsigned char)*s))
        s++;
    return s;
}

int unpack(void *context)
{
    struct header *h = context;
    if (h->kind == 1)
        return h->size;
    return 0;
}

int unpack_slip(void *context)
{
    struct header *h = context;
    if (h->kind == 1)
        return h->size;
    return 0;
}
