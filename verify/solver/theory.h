/* Defined symbols, and the rewriting that brings a formula to the form that Z3 is given. */
#ifndef KATLINT_VERIFY_SOLVER_THEORY_H
#define KATLINT_VERIFY_SOLVER_THEORY_H

#include "verify/solver/construction.h"

enum definition_kind {
    DEFINITION_NONE, /* there is none, or it was not shown to terminate */
    DEFINITION_PLAIN,
    DEFINITION_RECURSIVE,
};

struct definition {
    enum definition_kind kind;
    /* Of a recursive one, over its parameters: where it was shown to terminate, and by what. */
    term domain, measure;
};

struct theory {
    struct arena *arena;
    struct terms *terms;
    /* Whether a closed formula is valid without any lemma. */
    bool (*is_valid)(void *judge, term formula);
    void *judge;
    struct table definitions; /* by symbol */
    struct table kept;        /* the predicates that lemmas mention */
    struct table in_lemmas;   /* all the symbols that they do */
    struct table expanded, prepared, witnesses, heap_names;
};

const struct definition *theory_definition(struct theory *theory, const struct symbol *symbol);
/* Sets the domain and the measure, if it finds some. `body` is expanded. */
bool theory_find_measure(struct theory *theory, const struct symbol *symbol, term body,
                         struct definition *definition);

/* From now on the predicates of this lemma stay as atoms, so that they can trigger it. */
void theory_keep_predicates(struct theory *theory, term lemma);
/* Whether the term applies a function or predicate that some such lemma speaks of. */
bool theory_touches_lemmas(const struct theory *theory, term a);
/* Whether an expanded term is the application of a kept predicate. */
bool theory_is_predicate(struct theory *theory, term a);
/* Replaces each application of a plain definition with its body, unless it is kept. */
term theory_expand(struct theory *theory, term a);
/* A term over a symbol's parameters, for the arguments of this application, expanded. */
term theory_instantiate(struct theory *theory, term application, term a);

/* How much of a kept predicate's definition stands beside its atom. */
enum unfolding {
    UNFOLD_ALL,
    UNFOLD_ASSUMED, /* where it has to be shown, only the atom will do */
    UNFOLD_NOTHING,
};

/* For an expanded formula that is to be assumed. Existential variables become witnesses, and
 * compound heaps get names. The result has a model if the formula has one. */
term theory_prepare(struct theory *theory, term formula, enum unfolding unfolding);
/* The quantifier's body at values for which it fails, if there are any. */
term theory_counterinstance(struct theory *theory, term quantifier);
/* The compound heap that a prepared term names; any other term as it is. */
term theory_named_heap(struct theory *theory, term name);

#endif
