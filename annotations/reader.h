/* The state of reading one comment: its tokens, the names and states that a formula may use there,
 * and how to give up on a clause. */
#ifndef KATLINT_ANNOTATIONS_READER_H
#define KATLINT_ANNOTATIONS_READER_H

#include "annotations/context.h"
#include "annotations/lexer.h"
#include "annotations/limits.h"
#include "support/text.h"

#include <setjmp.h>

/* The kind of clause that a formula is in. */
enum site {
    SITE_LOGIC,
    SITE_ENTRY, /* requires, assumes, terminates, decreases */
    SITE_FRAME, /* a function's assigns */
    SITE_RETURN,
    SITE_EXIT,
    SITE_LOOP,
    SITE_CODE,
};

struct reader {
    struct annotations *annotations;
    struct arena *arena;
    struct types *types;
    const struct comment *comment;
    const struct scope *scope;
    struct symbol_table *symbols;
    bool is_library; /* the text is our own */

    token_list tokens;
    size_t next;
    VECTOR(size_t) line_starts; /* of the lines after the first */
    unsigned nesting;
    variable_list bindings; /* the bound variables in scope, innermost last */
    bool in_choice;         /* between ? and :, where a colon does not end a name */
    bool in_set;            /* where | starts the binders of a comprehension */

    enum site site;
    struct function *function;   /* NULL in global logic */
    string_list parameter_names; /* in a contract, those of the function's formals */
    label_list labels;           /* of the logic symbol or lemma */
    const struct label *state;   /* NULL where there are several labels and none is chosen */
    VECTOR(struct application *) applications; /* in the current declaration */

    jmp_buf *escape;
    struct message failure;
    bool is_error;     /* rather than unsupported */
    const char *cause; /* the first defect, if the failure only passes one on */
    unsigned error_count;
    struct outcome outcome; /* the worst so far */
};

void reader_start(struct reader *reader, struct annotations *annotations,
                  const struct comment *comment, const struct scope *scope);
typedef void item_reader(struct reader *reader, void *data);
/* Reads one clause or declaration. If that fails, records why and skips what is left of it. */
bool read_item(struct reader *reader, item_reader *read, void *data);
/* Likewise, until the comment ends. */
void read_items(struct reader *reader, item_reader *read, void *data);

/* These end the current item. */
_Noreturn void fail(struct reader *reader, struct position position, const char *format, ...)
    PRINTF_LIKE(3);
_Noreturn void refuse(struct reader *reader, struct position position, const char *format, ...)
    PRINTF_LIKE(3);
_Noreturn void fail_expecting(struct reader *reader, const char *what);
/* At the next token, which is none of the `expected` words that start `what`. */
_Noreturn void fail_on_keyword(struct reader *reader, const char *expected, const char *what);
_Noreturn void fail_on_limit(struct reader *reader, struct position position, const char *what,
                             int limit);
void limit_items(struct reader *reader, struct position position, size_t count);

const struct token *peek(const struct reader *reader, size_t ahead);
const struct token *take(struct reader *reader);
bool next_is(const struct reader *reader, const char *text);
bool take_if(struct reader *reader, const char *text);
void expect(struct reader *reader, const char *text);
const char *expect_name(struct reader *reader, const char *what);
/* A semicolon, which may be left out where a line comment ends. */
void expect_clause_end(struct reader *reader);

const char *token_string(const struct reader *reader, const struct token *token);
struct position token_position(const struct reader *reader, const struct token *token);
struct position next_position(const struct reader *reader);
/* These two cover the tokens from `first` to the last one taken. */
struct position position_since(const struct reader *reader, const struct token *first);
const char *text_since(const struct reader *reader, const struct token *first);

struct meaning find_meaning(const struct reader *reader, enum name_space space, const char *name);

#endif
