/* A small C program for annotations to speak of, without a C parser:
 *
 *     struct pair { int first; int items[4]; struct pair *next; volatile int port; };
 *     typedef struct pair pair_t;  enum { LIMIT = 10 };
 *     int g, table[8], grid[2][3];  volatile int sensor;  double ratio;
 *     int f(int x, int y, unsigned u, int *a, char *s, void *v, struct pair *p, struct pair r, int
 * **m) { int i; mark: ... }
 */
#ifndef KATLINT_TESTS_UNIT_ANNOTATIONS_WORLD_H
#define KATLINT_TESTS_UNIT_ANNOTATIONS_WORLD_H

#include "annotations/annotations.h"

struct world {
    struct arena *arena;
    struct unit unit;
    struct annotations *annotations;
    struct function function;
    string_list parameter_names;
    variable_list globals, locals;
    const struct type *pair;
    struct label mark;
    bool is_in_body;
    struct scope scope;
    unsigned runs;

    struct loop_contract loop;
    clause_list assertions;
};

/* It lives in its own arena. */
struct world *world_create(void);
/* Types the text as the kind of annotation that it is. Text that starts with `//@` is a run of line
 * comments, and any other the inside of a block comment. Each stands on a declaration of its own.
 */
struct outcome world_add(struct world *world, const char *text, size_t length);

#endif
