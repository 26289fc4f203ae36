/* Predicates, logic functions and lemmas as solver terms. A symbol takes the heaps that it reads
 * as arguments, once for each of its labels, and a lemma is quantified over them. */
#ifndef KATLINT_VERIFY_SYMBOLIC_LOGIC_H
#define KATLINT_VERIFY_SYMBOLIC_LOGIC_H

#include "verify/symbolic/evaluate.h"

typedef VECTOR(const struct logic_symbol *) logic_symbol_list;

/* What the survey finds out about one logic symbol, and what it is translated to. */
struct logic_entry {
    const struct logic_symbol *symbol;
    logic_symbol_list uses;   /* in its definition; if it has none, in the axioms about it */
    expression_list accesses; /* the locations read there */
    bool reads_access, reads_initialization;
    bool occurs_in_lemma;

    bool is_inlined, is_recursive;
    VECTOR(size_t) heaps;               /* all that it depends on */
    VECTOR(struct symbol *) translated; /* one for each part of its result */
};

/* Once the banks exist: decides which symbols are inlined, and what the others depend on. */
void logic_prepare(struct execution *execution, logic_symbol_list symbols);
struct value logic_apply(const struct scope *scope, const struct application *application);
void logic_translate_lemmas(struct execution *execution);

#endif
