/* One version of a function as a control-flow graph, with its helpers inlined.
 *
 * Nodes are in source order: every edge leads forward, but for the one from a loop's last node to
 * its head. The graph is cut at loop heads and at events, which are what the outside world sees. */
#ifndef KATLINT_VERIFY_COMPARE_PROOF_GRAPH_H
#define KATLINT_VERIFY_COMPARE_PROOF_GRAPH_H

#include "program/unit.h"

enum node_kind {
    NODE_START,
    NODE_HEAD,
    NODE_EVENT,  /* `statement` is a call or a volatile access */
    NODE_END,    /* the return */
    NODE_ASTRAY, /* where a run is once it has left the other side's; the last kind of cut */
    NODE_JUMP,
    NODE_BRANCH,  /* `statement` is an `if`; if its condition is false, on to `otherwise` */
    NODE_UPDATE,  /* `statement` is an assignment or a store */
    NODE_CLAIM,   /* `statement` is a check or an assumption */
    NODE_LIBRARY, /* `statement` calls a library function that is modelled exactly */
    NODE_BEGIN,   /* `local` has no value from here on */
};

/* A variable of one activation. Those in scope at a node form a stack, and each has its slot. */
struct local {
    const struct variable *variable;
    size_t slot;
    const struct local *outer;
    size_t first, last; /* the nodes at which it is in scope */
    size_t escapes_at;  /* from this node on, its address may be known elsewhere; or SIZE_MAX */
    bool is_pointed_to; /* its address goes into a register or into memory */
    bool may_go_stale;  /* it is made anew in a loop, and such a pointer may outlast it */
};

typedef VECTOR(const struct node *) node_list;

struct node {
    enum node_kind kind;
    size_t index;
    const struct statement *statement;
    struct position position;
    const struct node *next, *otherwise; /* NULL after the end of the program */
    const struct local *scope;           /* the innermost local before the node, or NULL */
    const struct local *local;
    const struct node *loop; /* the innermost head around it */
    size_t last;             /* of a head: the last node of its loop */
    const struct function
        *callee; /* of an event: the same object on both sides, but for builtins */
    /* The rest is for cuts. */
    node_list ways; /* the cuts that can come next, in order */
    uint64_t *live; /* a bit for each slot whose register may yet be read */
};

struct graph {
    VECTOR(struct node *) nodes; /* from the start to the end */
    const struct node *astray;
    VECTOR(struct local *) locals;
    struct table local_of; /* by variable */
    variable_list inputs;  /* the registers that hold the arguments at the start */
    const struct variable *result;
    size_t most_slots;
    struct message failure; /* if it has a text, there is no graph */
    bool is_unsupported;    /* which kind of failure */
};

/* Decides on a call of a function that the unit defines. Returns NULL to inline it, and otherwise
 * the function that stands for it on both sides. */
typedef const struct function *call_policy(void *context, const struct function *callee);

struct graph *graph_build(struct arena *arena, struct types *types, const struct function *function,
                          call_policy *policy, void *context);
/* For graph_build: works out ways, liveness and escapes. */
void graph_analyse(struct arena *arena, struct graph *graph);

static inline bool node_is_cut(const struct node *node)
{
    return node->kind <= NODE_ASTRAY;
}

static inline bool loop_contains(const struct node *head, const struct node *node)
{
    return head->index <= node->index && node->index <= head->last;
}

static inline size_t slots_at(const struct node *node)
{
    return node->scope ? node->scope->slot + 1 : 0;
}

/* NULL for a global or a bound variable. */
struct local *graph_local(const struct graph *graph, const struct variable *variable);
bool local_is_live(const struct local *local, const struct node *cut);

#endif
