/* The one narrow interface to Z3. Answers have three values, and rest on resource limits. */
#ifndef KATLINT_VERIFY_SOLVER_SOLVER_H
#define KATLINT_VERIFY_SOLVER_SOLVER_H

#include "verify/solver/term.h"

#include <stdint.h>

/* What is known at a program point: a list that shares its tail with the points before it, so that
 * consecutive queries are incremental. NULL is the empty list. A path that a solver was given must
 * last as long as that solver. */
struct path {
    const struct path *previous;
    term fact;
    size_t length;
    bool is_branch; /* a branch condition, not an assumption; the solver treats both alike */
};

const struct path *path_extend(struct arena *arena, const struct path *path, term fact,
                               bool is_branch);

enum answer {
    ANSWER_UNKNOWN,    /* the budget ran out, the solver failed, or the logic is beyond it */
    ANSWER_SIMPLIFIED, /* valid, without Z3 */
    ANSWER_VALID,
    ANSWER_INVALID, /* there is a model, of all but the lemmas that nothing in the query triggers */
};

enum depth {
    DEPTH_QUICK, /* milliseconds: for guesses, and for a first pass */
    DEPTH_FULL,  /* every strategy, within the effort */
};

/* The memory of the process's Z3 contexts, taken when the first query survives simplification. */
struct solver_context;
/* The queries about one function or lemma, over one set of terms. */
struct solver;

struct solver_context *solver_context_create(void);
void solver_context_destroy(struct solver_context *context);

struct solver *solver_create(struct solver_context *context, struct arena *arena,
                             struct terms *terms, unsigned effort);
void solver_destroy(struct solver *solver);

/* A closed formula that every later query may use: an axiom or a lemma. */
void solver_add_lemma(struct solver *solver, term lemma);
/* Whether the definition of a recursive symbol was shown to terminate, and so is unfolded. */
bool solver_accepts_definition(struct solver *solver, const struct symbol *symbol);

/* Does the goal follow from the path and the lemmas? */
enum answer solver_prove(struct solver *solver, const struct path *path, term goal,
                         enum depth depth);
/* As solver_prove at DEPTH_FULL on the empty path, but also by induction on an integer variable. */
enum answer solver_prove_lemma(struct solver *solver, term lemma);
bool answer_is_proof(enum answer answer);
/* Z3's resource count for all queries so far: deterministic, and some thousands a millisecond. */
uint64_t solver_work(struct solver *solver);
/* The operand, if `a` is a wrap that plainly does nothing on the path; otherwise `a`. This needs no
 * Z3, and is all that a solver made without a context can do. */
term solver_unwrap(struct solver *solver, const struct path *path, term a);

/* Looks for a small model of the path and `wanted`, and never for a proof: quantifiers and
 * recursive definitions are expanded over at most `bound` values, and lemmas left out. */
bool solver_find(struct solver *solver, const struct path *path, term wanted, unsigned bound);

/* After ANSWER_INVALID: moves to a model with small numbers, as far as that is quick. */
void solver_shrink(struct solver *solver);
/* A closed term's value in the model of the last ANSWER_INVALID or successful solver_find: a
 * number, 0 or 1, or for a block some number that equal blocks share. False if it has none. */
bool solver_value(struct solver *solver, term a, wide *value);

#endif
