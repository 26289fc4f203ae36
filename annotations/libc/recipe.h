/* How the contract of one call to the C library is put together, as ACSL text. */
#ifndef KATLINT_ANNOTATIONS_LIBC_RECIPE_H
#define KATLINT_ANNOTATIONS_LIBC_RECIPE_H

#include "annotations/context.h"
#include "annotations/libc.h"
#include "support/text.h"

struct recipe {
    struct annotations *annotations;
    const char *name;
    const struct libc_argument *arguments;
    size_t count;

    struct function function; /* its formals and result */
    struct text contract;
    const struct type *element; /* what the contract calls `element` */
    /* What goes wrong if each of the first preconditions fails: they say when the rest is exact. */
    string_list caveats;
    const char *refusal; /* why the call cannot be modelled at all */
};

const struct type *recipe_int(const struct recipe *recipe);
const struct type *recipe_size(const struct recipe *recipe);
const struct variable *recipe_variable(struct recipe *recipe, const char *name,
                                       const struct type *type);
void recipe_add_formal(struct recipe *recipe, const char *name, const struct type *type);
/* Requires `formula`, before all else, as a condition of the model: see `caveats`. */
void recipe_add_caveat(struct recipe *recipe, const char *formula, const char *failure);
bool is_string_type(const struct type *type);
/* Requires that the formal `name` points to a string. With a `limit`, which is a term, so many
 * characters will do too; with an `excuse`, which is a formula, so does that. */
void require_string(struct recipe *recipe, const char *name, const char *limit, const char *excuse);

/* Each fills in the recipe, for arguments of the kinds that the function takes. */
void describe_copy(struct recipe *recipe);
void describe_memset(struct recipe *recipe);
void describe_memcmp(struct recipe *recipe);
void describe_strlen(struct recipe *recipe);
void describe_strnlen(struct recipe *recipe);
void describe_strcmp(struct recipe *recipe);
void describe_strncmp(struct recipe *recipe);
void describe_strcpy(struct recipe *recipe);
void describe_strncpy(struct recipe *recipe);
void describe_character(struct recipe *recipe);
void describe_printf(struct recipe *recipe);
void describe_sprintf(struct recipe *recipe);
void describe_output(struct recipe *recipe);

#endif
