/* The two graphs over one symbolic memory: the ground on which a proof is built.
 *
 * The executor of verify/symbolic evaluates expressions and stores. Each side has its own state,
 * and locals in memory share a block with their likely counterpart, so that their addresses can be
 * compared. */
#ifndef KATLINT_VERIFY_COMPARE_PROOF_PRODUCT_H
#define KATLINT_VERIFY_COMPARE_PROOF_PRODUCT_H

#include "verify/compare/proof/graph.h"
#include "verify/compare/proof/wrapping.h"
#include "verify/compare/side.h"
#include "verify/symbolic/execution.h"

/* What is compared: two graphs, on the inputs that `function` admits. */
struct subject {
    const struct unit *unit;
    const struct function *function; /* its formals and contract; it needs no body */
    const struct graph *graphs[SIDE_COUNT];
};

/* A block that locals of both sides may have. */
struct home {
    term block;
    VECTOR(const struct local *) tenants[SIDE_COUNT];
};

struct product {
    struct arena *arena;
    const struct graph *const *graphs;
    struct execution *execution;
    struct terms *terms;
    struct solver *solver;
    /* A rough product makes no use of constants that pointers reach, finds its loop invariants
     * without the solver, and asks only quick questions. */
    bool is_rough;
    size_t work, most_work; /* in steps and questions; beyond the limit none is answered */
    struct state *entry[SIDE_COUNT];
    struct pointer bound; /* any cell, for building heaps */
    struct pointer probe; /* any cell, for comparing them; no path says anything of it */
    VECTOR(struct home *) homes;
    struct table home_of, access_of; /* by local */
    struct table garbage;            /* by heap kind */
    struct table parts_at;           /* by cut */
    struct table foreign;            /* terms of `void *` from outside, with the types they got */
    struct table library;            /* the symbols of pure library functions */
    struct table gauges;             /* see guess.h */
    struct wrapping wrapping;
    struct inbox *inboxes[SIDE_COUNT];
};

struct product *product_create(struct arena *arena, const struct subject *subject,
                               struct solver_context *solver_context, unsigned effort,
                               bool is_rough);
void product_destroy(struct product *product);

/* Whether the local's scalars are few enough to be followed one by one. */
bool local_is_small(const struct local *local);
/* Of a local in memory. */
const struct home *product_home(const struct product *product, const struct local *local);
struct span *product_span(struct product *product, const struct local *local);
bool product_exposes(const struct product *product, const struct local *local);
/* Gives the local its slot, and no value. */
void product_begin(struct product *product, struct state *state, const struct local *local);
/* Ends the lives of the locals that are not in scope at the node. */
void product_arrive(struct product *product, struct state *state, const struct node *node);

/* A heap of unknown contents, such as the outside world leaves. No pointer in it leads to a local
 * other than those in the blocks `known`. */
term product_unknown_heap(struct product *product, const struct bank *bank, size_t heap,
                          term_list known);
/* A value likewise; adds what is known of it to the path. */
struct value product_unknown_value(struct product *product, const char *name,
                                   const struct type *type, term_list known,
                                   const struct path **path);
/* Adds the values of the constants in shared memory. */
const struct path *product_recall_constants(struct product *product, const struct state *state,
                                            const struct path *path);

/* The heap that is `value` where `changes` holds, both in terms of `bound`, and `old` elsewhere. */
term product_overlay(struct product *product, term old, term changes, term value);
term product_load(struct product *product, term heap, struct pointer cell);
/* Whether the block is one of those, or lies in one. */
term product_lies_in(struct product *product, term block, term_list objects);

const struct path *product_assume(struct product *product, const struct path *path, term fact);
const struct path *product_branch(struct product *product, const struct path *path, term condition);
/* Whether the goal follows, as far as a quick question tells. */
enum answer product_ask(struct product *product, const struct path *path, term goal);
/* Quickly, and then with all the effort if that did not tell. */
enum answer product_prove(struct product *product, const struct path *path, term goal);
/* Whether the formula is false in the model of the last ANSWER_INVALID. */
bool product_model_refutes(struct product *product, term formula);

#endif
