/* The interpreter's state, and what its parts call in each other. */
#ifndef KATLINT_PROGRAM_INTERPRETER_MACHINE_H
#define KATLINT_PROGRAM_INTERPRETER_MACHINE_H

#include "program/interpreter/blocks.h"

enum {
    BINDING_CACHE_SIZE = 256,
    DEEPEST_NESTING = 6000, /* of statements and operators together: it bounds the C stack */
};

enum truth {
    TRUTH_FALSE,
    TRUTH_TRUE,
    TRUTH_UNKNOWN,
};

/* How a statement ends. */
enum flow {
    FLOW_NEXT,
    FLOW_LEAVE, /* the block `leaving` */
    FLOW_QUIT,  /* the program has called exit() */
    FLOW_STOP,  /* the run has its outcome */
};

/* A variable in its current lifetime. Outer lifetimes, in a recursion, wait on the stack. */
struct slot {
    struct cell cell;    /* a register's value */
    struct block *block; /* a variable in memory; or where a formal's value came from */
    uint32_t born;
    int64_t lifetime; /* how many came before it in this run */
};

struct binding {
    const struct variable *variable;
    struct slot slot;
    int64_t lifetimes;
    unsigned run; /* that `lifetimes`, and a global's block, belong to */
};

struct shadowed {
    struct binding *binding;
    struct slot slot;
};

struct passed_label {
    const struct label *label;
    uint32_t time;
};

struct activation {
    const struct function *function;
    struct activation *caller;
    const struct statement *call;
    bool is_foreign; /* a failure here is not the root function's */
    size_t stack_start, journal_start;
    uint32_t entry, loop_entry, loop_current;
    struct concrete measure; /* its `decreases` on entry */
    VECTOR(struct passed_label) labels;
};

/* Cells `low` to `high` of a block. They need not exist. */
struct span {
    struct block *block;
    wide low, high;
};

/* The states that a formula is evaluated in. */
struct moment {
    uint32_t now;  /* inside the innermost \at */
    uint32_t here; /* outside all of them */
    const uint32_t *parameters;
    const struct logic_symbol *symbol; /* whose body this is */
};

/* What lasts for one run. */
struct run_state {
    struct arena *arena;
    struct input *input;
    struct run_options options;
    struct run run;
    int64_t fuel, bytes_left;
    unsigned depth;
    uint32_t clock;
    uint64_t stores;
    bool is_initializing; /* writes set the value that the cell has always had */
    bool is_elastic;      /* objects grow to fit what is asked of them */
    struct moment moment;
    struct activation *activation;
    const struct statement *leaving;
    struct block *nowhere;
    VECTOR(struct change) journal;
    struct table mirrors, counters, memo;
};

struct interpreter {
    struct arena *arena;
    const struct unit *unit;
    const struct function *root;
    bool is_main;
    struct survey survey;
    struct table bindings, bounds;
    struct binding *cache[BINDING_CACHE_SIZE];
    unsigned runs;
    VECTOR(struct shadowed) stack;
    VECTOR(struct span) spans; /* a stack too */
    struct run_state state;
};

#define UNKNOWN ((struct concrete){0})

static inline struct concrete known(wide number)
{
    return (struct concrete){.number = number, .is_known = true};
}

static inline struct concrete pointer_to(struct block *block, wide index)
{
    return (struct concrete){.number = index, .block = block, .is_known = true};
}

static inline enum truth truth_of(struct concrete value)
{
    return value.is_known ? (enum truth)(value.number != 0) : TRUTH_UNKNOWN;
}

static inline enum truth truth_and(enum truth a, enum truth b)
{
    return a == TRUTH_TRUE || b == TRUTH_FALSE ? b : a;
}

static inline enum truth truth_not(enum truth a)
{
    return a == TRUTH_UNKNOWN ? a : (enum truth)(a == TRUTH_FALSE);
}

/* False when the fuel is gone. */
static inline bool spend(struct interpreter *interpreter, int64_t steps)
{
    return (interpreter->state.fuel -= steps) > 0;
}

/* The present state, to be read later. */
static inline uint32_t snapshot(struct interpreter *interpreter)
{
    return interpreter->state.clock++;
}

/* machine.c */
struct binding *binding_create(struct interpreter *interpreter, const struct variable *variable);

static inline struct binding *binding_of(struct interpreter *interpreter,
                                         const struct variable *variable)
{
    struct binding **cached = &interpreter->cache[(uintptr_t)variable / 16 % BINDING_CACHE_SIZE];
    if (!*cached || (*cached)->variable != variable)
        *cached = binding_create(interpreter, variable);
    return *cached;
}

void machine_start(struct interpreter *interpreter, struct input *input,
                   const struct run_options *options);
/* Memory for this run. A run that takes too much loses its fuel. */
void *machine_allocate(struct interpreter *interpreter, size_t count, size_t size);
void machine_charge(struct interpreter *interpreter, size_t bytes);
/* 0, then 1, and so on, for each `thing` in each run. */
int64_t machine_count(struct interpreter *interpreter, const void *thing);
void machine_notify(struct interpreter *interpreter, struct observation observation);
enum flow machine_stop(struct interpreter *interpreter, enum outcome outcome);
/* Acts on the truth of a clause that is to be proved. */
enum flow machine_check(struct interpreter *interpreter, enum truth truth, struct breach failure);
/* Acts on the truth of something that the run must meet to count. */
enum flow machine_require(struct interpreter *interpreter, enum truth truth);

/* Begins a new lifetime of the variable; and ends all those since the stack had that height. */
struct slot *variable_begin(struct interpreter *interpreter, const struct variable *variable);
void variable_bind(struct interpreter *interpreter, const struct variable *variable,
                   struct concrete value);
/* Binds a formal to a cell of the input, and returns the block through which it can be steered. */
struct block *bind_to_input(struct interpreter *interpreter, const struct variable *formal,
                            struct region *region, int64_t index);
void variables_end(struct interpreter *interpreter, size_t height);
struct concrete variable_read(struct interpreter *interpreter, const struct variable *variable,
                              uint32_t time);
void variable_write(struct interpreter *interpreter, const struct variable *variable,
                    struct concrete value);
void variable_forget(struct interpreter *interpreter, const struct variable *variable);

/* compute.c */
struct concrete compute(struct interpreter *interpreter, const struct expression *expression);
enum truth compute_truth(struct interpreter *interpreter, const struct expression *formula);
/* The cell that a load, field or element reads, and the time that it reads it at. */
struct concrete compute_source(struct interpreter *interpreter, const struct expression *read);
/* TIME_NEVER if the label has not been passed. */
uint32_t label_time(struct interpreter *interpreter, const struct label *label);

/* pointer.c */
bool pointer_fits(const struct block *block, const struct type *pointee);
/* Whether there is a live cell there, of that type. */
bool pointer_is_valid(struct interpreter *interpreter, struct concrete pointer,
                      const struct type *pointee, uint32_t time);
struct concrete pointer_step(struct interpreter *interpreter, struct concrete pointer,
                             const struct expression *step);
enum truth values_equal(struct interpreter *interpreter, const struct type *type, struct concrete a,
                        struct concrete b);
/* The kinds from EXPRESSION_IN_BOUNDS to EXPRESSION_BYTE_LENGTH, and the order of pointers. */
struct concrete compute_on_pointers(struct interpreter *interpreter,
                                    const struct expression *expression);

/* location.c */
/* Pushes the location's cells on the stack of spans. False if they are not known. */
bool spans_push(struct interpreter *interpreter, const struct expression *location);
/* Whether the cell lies in the spans from `start` to the top. */
bool spans_covers(struct interpreter *interpreter, size_t start, size_t end, struct concrete cell);
/* The kinds from EXPRESSION_VALID to EXPRESSION_SEPARATED. */
enum truth decide_on_locations(struct interpreter *interpreter, const struct expression *formula);

/* frame.c: whether all that changed since `time` lies in the frame. `loop` may be NULL. */
enum flow frame_check(struct interpreter *interpreter, const struct frame *frame,
                      const struct statement *loop, uint32_t time, size_t journal_start);

/* logic.c */
struct extent {
    wide low, high;
    bool is_complete; /* otherwise it is a sample */
};

struct extent quantifier_extent(struct interpreter *interpreter,
                                const struct expression *quantifier);
enum truth decide_quantifier(struct interpreter *interpreter, const struct expression *quantifier);

typedef struct concrete body_handler(struct interpreter *interpreter, const struct expression *body,
                                     void *context);

/* Binds the variable of a \let, or the parameters and labels of an application, or enters the state
 * of an \at; and then hands over the body. */
struct concrete enter_binder(struct interpreter *interpreter, const struct expression *binder,
                             body_handler *handle, void *context);
struct concrete compute_binder(struct interpreter *interpreter, const struct expression *binder);

/* steer.c */
struct steering {
    struct interpreter *interpreter;
    bool prefers_left; /* of two sides that could both move */
    bool has_moved;
    /* For a callee's postconditions, what may move: the result's block and these spans. For the
     * root's preconditions `result` is NULL, and it is the input that moves. */
    const struct block *result;
    size_t start, end;
};

void steer(struct steering *steering, const struct expression *formula, bool wanted);

/* perform.c */
enum flow perform(struct interpreter *interpreter, const struct statement *statement);

/* call.c */
enum truth behavior_applies(struct interpreter *interpreter, const struct behavior *behavior);
/* The truth of `applies ==> clause`. */
enum truth behavior_meets(struct interpreter *interpreter, enum truth applies,
                          const struct clause *clause);
enum flow perform_call(struct interpreter *interpreter, const struct statement *call);
/* Runs the body of the current activation, whose formals are bound, and checks its contract. */
enum flow perform_body(struct interpreter *interpreter, struct concrete *result);
void activation_begin(struct interpreter *interpreter, struct activation *activation,
                      const struct function *function, const struct statement *call);
/* Marks the state Pre of the current activation. */
void activation_enter(struct interpreter *interpreter);
/* Checks its postconditions and frames, or its `exits` clauses. */
enum flow contract_conclude(struct interpreter *interpreter, bool at_exit);

/* external.c and builtin.c: each stands in for the body of the current activation. */
enum flow perform_external(struct interpreter *interpreter, const struct concrete *arguments,
                           struct concrete *result);
/* False if a string runs past its block, and unknown if the call cannot be computed. */
enum truth perform_builtin(struct interpreter *interpreter, const struct concrete *arguments,
                           struct concrete *result);

#endif
