/* Terms as text, with names for large shared subterms. */
#include "kat/term.h"
#include "support/text.h"

enum {
    LARGEST_REPEATED = 12 /* symbols and operators */
};

struct subterm {
    size_t uses;
    size_t size; /* as written, where a name counts for one */
    bool named;
    size_t name; /* from 1, once it has been written */
};

/* Something still to write: a term, or else punctuation. */
struct piece {
    kat_term term;
    const char *punctuation;
};

struct printer {
    struct arena *arena;
    struct text text;
    struct kat_fold subterms;
    kat_terms operands_first, named;
    VECTOR(struct piece) stack;
};

static union kat_value count_uses(void *context, kat_term term, union kat_value left,
                                  union kat_value right)
{
    struct printer *printer = context;
    if (term->left)
        ((struct subterm *)left.pointer)->uses++;
    if (term->right)
        ((struct subterm *)right.pointer)->uses++;
    PUSH(printer->arena, printer->operands_first, term);
    return (union kat_value){.pointer = NEW(printer->arena, struct subterm)};
}

static struct subterm *subterm_of(struct printer *printer, kat_term term)
{
    return kat_fold(&printer->subterms, term).pointer;
}

static size_t written_size(struct printer *printer, kat_term operand)
{
    if (!operand)
        return 0;
    const struct subterm *subterm = subterm_of(printer, operand);
    return subterm->named ? 1 : subterm->size;
}

static void choose_names(struct printer *printer, kat_term root)
{
    subterm_of(printer, root);
    FOR_EACH (term, printer->operands_first) {
        struct subterm *subterm = subterm_of(printer, *term);
        subterm->size =
            1 + written_size(printer, (*term)->left) + written_size(printer, (*term)->right);
        subterm->named = subterm->uses > 1 && subterm->size > LARGEST_REPEATED;
    }
}

static void push_punctuation(struct printer *printer, const char *punctuation)
{
    PUSH(printer->arena, printer->stack, (struct piece){.punctuation = punctuation});
}

/* Operators are declared from the tightest to the loosest. */
static void push_operand(struct printer *printer, kat_term parent, kat_term operand)
{
    bool enclose = operand->kind > parent->kind && !subterm_of(printer, operand)->named;
    if (enclose)
        push_punctuation(printer, ")");
    PUSH(printer->arena, printer->stack, (struct piece){.term = operand});
    if (enclose)
        push_punctuation(printer, "(");
}

/* Writes a symbol, or stacks the pieces of a compound term, last first. */
static void unfold(struct printer *printer, kat_term term)
{
    if (term->kind == KAT_TERM_ZERO || term->kind == KAT_TERM_ONE) {
        text_append(&printer->text, term->kind == KAT_TERM_ONE ? "1" : "0");
    } else if (!term->left) {
        text_printf(&printer->text, "%c%u", term->boolean ? 't' : 'p', term->number);
    } else if (term->right) {
        push_operand(printer, term, term->right);
        push_punctuation(printer, term->kind == KAT_TERM_CHOICE ? " + " : " ");
        push_operand(printer, term, term->left);
    } else {
        if (term->kind == KAT_TERM_STAR)
            push_punctuation(printer, "*");
        else
            text_append(&printer->text, "!");
        push_operand(printer, term, term->left);
    }
}

static void write_name(struct printer *printer, kat_term term)
{
    struct subterm *subterm = subterm_of(printer, term);
    if (!subterm->name) {
        PUSH(printer->arena, printer->named, term);
        subterm->name = printer->named.count;
    }
    text_printf(&printer->text, "e%zu", subterm->name);
}

static void write_definition(struct printer *printer, kat_term term)
{
    unfold(printer, term);
    while (printer->stack.count) {
        struct piece piece = printer->stack.items[--printer->stack.count];
        if (!piece.term)
            text_append(&printer->text, piece.punctuation);
        else if (subterm_of(printer, piece.term)->named)
            write_name(printer, piece.term);
        else
            unfold(printer, piece.term);
    }
}

const char *kat_print(struct kat *kat, kat_term term)
{
    struct arena *arena = arena_create();
    struct printer printer = {.arena = arena, .text = {.arena = arena}};
    printer.subterms =
        (struct kat_fold){.arena = arena, .combine = count_uses, .context = &printer};
    choose_names(&printer, term);
    write_definition(&printer, term);
    for (size_t i = 0; i < printer.named.count; i++) {
        text_printf(&printer.text, "\n  where e%zu = ", i + 1);
        write_definition(&printer, printer.named.items[i]);
    }
    const char *text = string_copy(kat->arena, text_string(&printer.text));
    arena_destroy(arena);
    return text;
}
