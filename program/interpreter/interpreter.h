/* Runs a function of the while language on one input, and checks its annotations on the way.
 *
 * It is exact and deterministic, and says so when it cannot tell: a value may be unknown, formulas
 * follow Kleene's logic, and a run that would have to branch on an unknown value is undecided. */
#ifndef KATLINT_PROGRAM_INTERPRETER_INTERPRETER_H
#define KATLINT_PROGRAM_INTERPRETER_INTERPRETER_H

#include "program/interpreter/input.h"
#include "program/interpreter/survey.h"

struct interpreter;
struct block;

/* A value. Blocks last until the interpreter's next run. */
struct concrete {
    wide number;         /* an integer, 0 or 1, or a pointer's index */
    struct block *block; /* a pointer's; NULL for null */
    uint32_t time; /* an aggregate is the cell that it was read from, as it was at this time */
    bool is_known;
};

enum outcome {
    OUTCOME_UNDECIDED, /* out of fuel, or at something that cannot be computed */
    OUTCOME_EXCLUDED,  /* it breaks a precondition or an assumption, or a callee is at fault */
    OUTCOME_FINISHED,
    OUTCOME_FAILED,
};

struct breach {
    const struct clause *clause;
    const struct function *function;   /* the one that was running: the root, or a helper */
    const struct statement *statement; /* the check, loop or call; NULL for the root's contract */
    uint64_t iterations;               /* that the loop had completed */
    wide before, after;                /* a variant or a `decreases` */
    const struct variable *variable;   /* `assigns`: the register that changed, or NULL */
    struct concrete cell;              /* and otherwise the cell */
    bool at_exit;                      /* an `exits` clause */
};

struct run {
    enum outcome outcome;
    struct breach failure;
    bool has_returned;      /* a finished run may have ended the program instead */
    struct concrete result; /* if it has returned one */
    bool is_out_of_fuel;
    uint64_t steps;
};

enum observation_kind {
    OBSERVED_BRANCH,    /* `value` is the condition's */
    OBSERVED_LOOP_HEAD, /* before each iteration's invariants */
    OBSERVED_ASSIGN,    /* after the statement's register got `value` */
    OBSERVED_STORE,     /* after `value` went to `address`; the statement says if it is volatile */
    OBSERVED_VOLATILE_READ,  /* `value` came from `address` */
    OBSERVED_CALL,           /* with `arguments`, before the preconditions */
    OBSERVED_EXTERNAL_WRITE, /* the callee, which has no body, left `value` at `address` */
    OBSERVED_RETURN,         /* the call gave `value`, of `type`, unless that is NULL */
    OBSERVED_FAILURE,        /* the run fails here; its locals are still alive */
};

struct observation {
    enum observation_kind kind;
    const struct statement *statement;
    struct interpreter *interpreter;
    const struct function *function; /* that the statement is in */
    bool is_foreign;                 /* inside a callee that answers for its own contract */
    const struct type *type;         /* of `value` */
    struct concrete value, address;
    const struct concrete *arguments; /* from OBSERVED_CALL to OBSERVED_RETURN */
};

struct run_options {
    uint64_t fuel; /* a step is an operator or a statement */
    /* Undefined behaviour excludes the run, and an uninitialised local holds what the input says.
     */
    bool no_runtime_checks;
    /* Of the annotations, evaluate only those that a run must meet to count. */
    bool ignore_annotations;
    /* Let the input answer for functions of system headers that have no contract. Without this a
     * call of one is undecided, since the real function does not return just anything. */
    bool invent_library;
    /* An external without `assigns` may overwrite the pointers that it reaches, instead of what
     * they point to. */
    bool writes_pointers;
    void (*observe)(void *context, const struct observation *observation);
    void *context;
};

/* The function must have a body. */
struct interpreter *interpreter_create(const struct unit *unit, const struct function *function);
void interpreter_destroy(struct interpreter *interpreter);
const struct survey *interpreter_survey(const struct interpreter *interpreter);

struct run interpreter_run(struct interpreter *interpreter, struct input *input,
                           const struct run_options *options);

/* Edits the input toward meeting the preconditions: objects grow to the size that \valid asks for,
 * and numbers move to the bounds that they break. It promises nothing. Returns the steps taken. */
uint64_t interpreter_steer(struct interpreter *interpreter, struct input *input, uint64_t fuel);

/* The rest looks at the current state: from an observer, or at the memory that a run left. */

struct concrete interpreter_evaluate(struct interpreter *interpreter,
                                     const struct expression *expression);
/* Likewise, on fuel of its own. */
struct concrete interpreter_evaluate_within(struct interpreter *interpreter,
                                            const struct expression *expression, int32_t fuel);
/* The locals and parameters of the running function that are alive, outermost first. */
variable_list interpreter_locals(struct interpreter *interpreter, struct arena *arena);
/* Reads nothing new from the input: what the run has not needed so far is unknown. */
struct concrete interpreter_peek(struct interpreter *interpreter, const struct variable *variable);
struct concrete interpreter_peek_cell(struct interpreter *interpreter, struct concrete pointer);
/* Cell `index` of a member (see input_member) of what a valid pointer points to; or of an aggregate
 * value that has a block, and then it does read the input. */
struct concrete interpreter_peek_member(struct interpreter *interpreter, struct concrete aggregate,
                                        size_t member, int64_t index);

/* Where a pointer points, in terms that outlast the run. A local is its REGION_GARBAGE, and so is a
 * global that the input has no say in. */
struct place interpreter_place(struct interpreter *interpreter, struct concrete pointer);

typedef VECTOR(struct concrete) concrete_list;

/* Pointers to the scalar cells of globals and objects that the run has written, in order. */
concrete_list interpreter_written(struct interpreter *interpreter, struct arena *arena);

#endif
