/* One Z3 solver with a stack of formulas, set up for one strategy. Nothing here names a type of
 * Z3's. */
#ifndef KATLINT_VERIFY_SOLVER_Z3_SESSION_H
#define KATLINT_VERIFY_SOLVER_Z3_SESSION_H

#include "verify/solver/bounds.h"
#include "verify/solver/closure.h"
#include "verify/solver/solver.h"
#include "verify/solver/triggers.h"

enum engine {
    ENGINE_SIMPLEX,   /* Z3's older arithmetic solver */
    ENGINE_LINEAR,    /* the same, with products as unknowns that linear facts relate */
    ENGINE_NONLINEAR, /* its newer one */
    ENGINE_BITS,
};

struct lemma_use {
    unsigned rounds; /* the longest chain of instances that breed; 0 leaves lemmas out */
    enum trigger_choice triggers;
    enum unfolding unfolding;
    bool are_near; /* only those that the goal itself can trigger */
};

struct strategy {
    unsigned budget; /* in thousands of Z3's resource units, at the default effort */
    enum engine engine;
    unsigned fuel;    /* how many times a closed recursive application is unfolded */
    unsigned deepest; /* the last generation of instances; 0 for the most that there may be */
    unsigned recall;  /* how many of the latest quantified facts are given; 0 for all */
    struct lemma_use lemmas;
    bool defines_recursion; /* as a lemma too */
    bool splits_cases;      /* on operands that have few values */
    bool guesses;           /* instantiate quantifiers at likely values too */
    bool is_ground;   /* and give those at the goal's own terms, in place of the quantifiers */
    bool uses_models; /* or at the values in candidate models */
    bool by_activity; /* decide the atoms of recent conflicts first, not those of the goal */
    unsigned seed;
};

enum outcome {
    OUTCOME_EXHAUSTED, /* or Z3 failed */
    OUTCOME_STUCK,     /* it found no contradiction, with budget to spare */
    OUTCOME_SATISFIED, /* the assertions are, as encoded */
    OUTCOME_REFUTED,
};

/* A Z3 context of its own, so that no answer depends on what the process solved before. */
struct backend;
struct session;

struct backend *backend_create(struct solver_context *owner, struct arena *arena,
                               struct terms *terms);
void backend_destroy(struct backend *backend);
uint64_t backend_work(struct backend *backend);
const restatement_list *backend_restate(struct backend *backend, term quantifier,
                                        enum trigger_choice choice);

/* ENGINE_BITS takes widths from the bounds, which must hold of every model, and cannot pop. */
struct session *session_open(struct backend *backend, struct theory *theory, struct bounds *bounds,
                             const struct strategy *strategy);
void session_close(struct session *session);

bool session_is_in_bits(const struct session *session);
/* Whether Z3 failed or was cut short, which may have left it in any state. */
bool session_is_spent(const struct session *session);

/* Formulas are added here. */
struct closure *session_closure(struct session *session);
void session_push(struct session *session);
void session_pop(struct session *session, size_t scopes);

enum outcome session_check(struct session *session, unsigned effort);
/* After OUTCOME_SATISFIED: moves to a model with small numbers, as far as that is quick. */
void session_shrink(struct session *session);
/* After OUTCOME_SATISFIED: what the model says of a closed, prepared term. */
bool session_value(struct session *session, term a, wide *value);

#endif
