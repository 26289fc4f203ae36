#include "frontend/lower/lowering.h"

#include "annotations/libc.h"

#include <string.h>

typedef VECTOR(struct operand) operand_list;

/* What a call runs, and with which values. */
struct call {
    const struct node *node;
    const struct function *callee;
    operand_list arguments;
};

static const char *without_builtin_prefix(const char *name)
{
    return string_starts_with(name, "__builtin_") ? name + strlen("__builtin_") : name;
}

bool is_branch_hint(const char *name)
{
    return string_equal(name, "__builtin_expect");
}

/* The functions that the C libraries' assert() calls when it fails. */
static bool is_assertion_failure(const char *name)
{
    static const char *const names[] = {"__assert_fail", "__assert", "__assert_func", "__assert2",
                                        "__assert_rtn",  "_assert",  "_wassert"};
    return name_is_among(name, names, COUNT_OF(names));
}

static const struct node *without_casts(const struct node *node)
{
    while (node->kind == NODE_CAST)
        node = child(node, 0);
    return node;
}

/* The one thing that an arm of `if` or `?:` does. */
static const struct node *sole_action(const struct node *arm)
{
    if (arm && arm->kind == NODE_BLOCK)
        arm = arm->children.count == 1 && !arm->is_braced ? child(arm, 0) : NULL;
    return arm ? without_casts(arm) : NULL;
}

static void emit_assertion(struct lowering *lowering, const struct node *failure,
                           const struct expression *formula)
{
    struct clause *clause = NEW(lowering->arena, struct clause);
    *clause = (struct clause){.kind = CHECK_ASSERTION,
                              .formula = formula,
                              .position = node_span(lowering, failure)->position,
                              .text = node_text(lowering, failure)};
    emit_clause(lowering, clause);
}

bool lower_assertion(struct lowering *lowering, const struct node *choice)
{
    const struct node *success = sole_action(child(choice, 1));
    const struct node *failure = sole_action(child(choice, 2));
    if (!success || (success->kind != NODE_EMPTY && success->kind != NODE_CONSTANT) || !failure ||
        failure->kind != NODE_CALL ||
        !is_assertion_failure(cursor_name(lowering->scratch, failure->declaration)))
        return false;
    emit_assertion(lowering, failure, lower_condition(lowering, child(choice, 0)));
    return true;
}

static bool is_for_comparing(const struct lowering *lowering)
{
    return lowering->loader->options->ignore_body_annotations;
}

/* Of a function that the unit does not define. */
static void require_callable(struct lowering *lowering, const struct node *node, const char *name)
{
    static const char *const lifetimes[] = {"free",   "realloc", "reallocarray", "free_sized",
                                            "alloca", "munmap",  "mremap"};
    static const char *const jumps[] = {"setjmp",  "_setjmp",    "sigsetjmp",  "__sigsetjmp",
                                        "longjmp", "_longjmp",   "siglongjmp", "__longjmp_chk",
                                        "vfork",   "getcontext", "setcontext", "swapcontext"};
    static const char *const prefixes[] = {"__builtin_", "__atomic_", "__sync_", "__c11_"};
    const char *plain = without_builtin_prefix(name);
    if (name_is_among(plain, lifetimes, COUNT_OF(lifetimes)) &&
        !(is_for_comparing(lowering) && string_equal(name, "free")))
        refuse_at(lowering, node, "'%s' is not supported: dynamic lifetimes are not modelled",
                  name);
    if (name_is_among(plain, jumps, COUNT_OF(jumps)))
        refuse_at(lowering, node, "non-local jumps are not supported ('%s')", name);
    if (string_equal(name, "__errno_location") || string_equal(name, "__errno"))
        refuse_at(lowering, node, "'errno' is not supported");
    if (string_starts_with(name, "__builtin_va_"))
        refuse_at(lowering, node, "reading variable arguments is not supported");
    for (size_t i = 0; i < COUNT_OF(prefixes); i++)
        if (string_starts_with(name, prefixes[i]) && !string_equal(plain, "trap") &&
            !libc_knows(name))
            refuse_at(lowering, node, "the built-in '%s' is not supported", name);
}

static void lower_arguments(struct lowering *lowering, struct call *call,
                            void (*how)(struct lowering *, struct operand *))
{
    for (size_t i = 0; i < call->node->children.count; i++)
        PUSH(lowering->scratch, call->arguments, {.node = child(call->node, i), .how = how});
    lower_operands(lowering, call->node, call->arguments.items, call->arguments.count);
}

/* Evaluates what is not floating in a floating expression that is only printed. */
static void discard_floating(struct lowering *lowering, const struct node *node)
{
    bool is_arithmetic = node->kind == NODE_CAST || node->kind == NODE_UNARY ||
                         node->kind == NODE_BINARY || node->kind == NODE_FLOATING;
    if (node->type->kind != TYPE_OPAQUE || !is_arithmetic || node->has_effects) {
        lower_value(lowering, node);
        return;
    }
    FOR_EACH (operand, node->children)
        discard_floating(lowering, *operand);
}

/* A `void *` parameter has the type that the function's contract uses it as. */
static struct value as_contract_uses(struct lowering *lowering, const struct node *node,
                                     struct value value)
{
    const struct local *local = node->kind == NODE_VARIABLE ? node->local : NULL;
    if (!local || !local->formal || local->is_modified)
        return value;
    const struct type *type = annotations_formal_type(lowering->loader->annotations,
                                                      lowering->routine->function, local->formal);
    return type ? convert_value(lowering, node, value, type) : value;
}

/* A pointer keeps the type that it had before it became void *. */
static void library_argument(struct lowering *lowering, struct operand *operand)
{
    const struct node *node = operand->node;
    while (node->kind == NODE_CAST && node->type->kind == TYPE_POINTER &&
           node->type->target->kind == TYPE_VOID && !node->drops_const &&
           child(node, 0)->type->kind != TYPE_MACHINE)
        node = child(node, 0);
    operand->value = void_value(lowering);
    if (node->type->kind == TYPE_OPAQUE)
        discard_floating(lowering, node);
    else
        operand->value = as_contract_uses(lowering, node, lower_value(lowering, node));
}

static struct libc_argument describe_argument(struct lowering *lowering, const char *name,
                                              const struct operand *argument)
{
    const struct type *type = argument->value.type;
    bool is_stream = type->kind == TYPE_POINTER && type->target->kind == TYPE_RECORD &&
                     !string_starts_with(without_builtin_prefix(name), "mem");
    if (type->kind == TYPE_VOID || is_stream)
        return (struct libc_argument){0};
    const struct node *literal = without_casts(argument->node);
    if (literal->kind != NODE_STRING)
        return (struct libc_argument){.type = type};
    struct text bytes = string_bytes(lowering, literal);
    return (struct libc_argument){type, string_copy(lowering->arena, text_string(&bytes))};
}

/* The row of a matrix that the pointer is to the start of, or NULL. */
static const struct expression *row_started_by(const struct expression *pointer)
{
    if (pointer->kind == EXPRESSION_OFFSET && pointer->b->kind == EXPRESSION_CONSTANT &&
        !pointer->b->value)
        pointer = pointer->a;
    bool is_in_row = pointer->kind == EXPRESSION_DECAY && (pointer->a->kind == EXPRESSION_OFFSET ||
                                                           pointer->a->kind == EXPRESSION_DECAY);
    return is_in_row ? pointer->a : NULL;
}

/* memset and its kin count bytes, so `&array` stands for its elements, and `&matrix[0][0]` for its
 * rows when one row has too few. */
static struct value counted_cells(struct lowering *lowering, struct value pointer, wide bytes)
{
    const struct expression *cells = pointer.expression;
    if (cells->type->target->kind == TYPE_ARRAY &&
        (cells->kind == EXPRESSION_ADDRESS || cells->kind == EXPRESSION_MEMBER))
        cells = expression_unary(lowering->types, EXPRESSION_DECAY, cells);
    while (row_started_by(cells) && bytes > row_started_by(cells)->type->target->size)
        cells = row_started_by(cells);
    return any_value(cells, cells->type);
}

/* Reaching from one member across the next is an idiom rather than a fault. */
static bool spans_members(const struct expression *cells, wide bytes)
{
    const struct type *type = cells->type->target;
    return cells->kind == EXPRESSION_MEMBER && bytes > type->size &&
           cells->field->index + 1 < cells->field->record->fields.count;
}

static void count_in_cells(struct lowering *lowering, operand_list arguments)
{
    wide bytes = arguments.items[arguments.count - 1].value.low;
    FOR_EACH (argument, arguments) {
        if (argument->value.type->kind != TYPE_POINTER)
            continue;
        argument->value = counted_cells(lowering, argument->value, bytes);
        if (spans_members(argument->value.expression, bytes))
            refuse_at(lowering, argument->node,
                      "bytes that span several members are not supported");
    }
}

static void prepare_library_call(struct lowering *lowering, struct call *call, const char *name)
{
    lower_arguments(lowering, call, library_argument);
    size_t count = call->arguments.count;
    if (count && string_starts_with(without_builtin_prefix(name), "mem"))
        count_in_cells(lowering, call->arguments);
    struct libc_argument *described = NEW_ARRAY(lowering->scratch, struct libc_argument, count);
    call->arguments.count = 0;
    for (size_t i = 0; i < count; i++) {
        described[i] = describe_argument(lowering, name, &call->arguments.items[i]);
        if (described[i].type)
            call->arguments.items[call->arguments.count++] = call->arguments.items[i];
    }
    call->callee = libc_function(lowering->loader->annotations, name, described, count);
    if (!call->callee)
        refuse_at(lowering, call->node, "'%s' is not supported with these arguments", name);
    if (call->callee->unsupported_contract)
        refuse_at(lowering, call->node, "%s", call->callee->unsupported_contract->text);
}

/* Without a prototype nothing converts the arguments, so they must fit (C11 6.5.2.2p6). */
static void require_matching_arguments(struct lowering *lowering, const struct call *call)
{
    const struct function *callee = call->callee;
    size_t count = callee->formals.count;
    bool matches =
        callee->is_variadic ? call->arguments.count >= count : call->arguments.count == count;
    for (size_t i = 0; matches && i < count; i++) {
        const struct type *formal = callee->formals.items[i]->type;
        const struct type *actual = call->arguments.items[i].value.type;
        matches = actual == formal || actual == promoted_type(lowering, formal);
    }
    const struct type *result = callee->result ? callee->result->type : lowering->types->void_type;
    if (!matches || result != call->node->type)
        refuse_at(lowering, call->node, "the call does not match the definition of '%s'",
                  callee->name);
}

static bool points_to_record(const struct type *type)
{
    return type->target && type->target->kind == TYPE_RECORD;
}

/* A built-in drops its stream and its doubles, but two versions must agree on those too. Nor can
 * they be compared by a contract that leaves open what is written or returned. */
static bool needs_all_arguments(const struct lowering *lowering, const struct node *call,
                                const char *name)
{
    static const char *const only_for_proofs[] = {"strcpy", "strncpy", "strncmp", "sprintf",
                                                  "snprintf"};
    if (is_for_comparing(lowering) &&
        name_is_among(without_builtin_prefix(name), only_for_proofs, COUNT_OF(only_for_proofs)))
        return true;
    if (is_for_comparing(lowering) && !string_starts_with(without_builtin_prefix(name), "mem"))
        FOR_EACH (argument, call->children) {
            const struct type *type = without_casts(*argument)->type;
            if ((*argument)->type->kind == TYPE_OPAQUE || points_to_record(type) ||
                points_to_record((*argument)->type))
                return true;
        }
    return false;
}

static void prepare_call(struct lowering *lowering, struct call *call, struct routine *routine)
{
    const struct function *function = routine->function;
    /* What a system header defines inline is the library's function still. */
    bool is_own = function->is_defined && !cursor_is_in_system_header(routine->definition);
    if (routine->refusal)
        refuse_at(lowering, call->node, "%s", routine->refusal);
    if (!is_own)
        require_callable(lowering, call->node, function->name);
    if (!is_own && !function->is_annotated && libc_knows(function->name) &&
        !needs_all_arguments(lowering, call->node, function->name)) {
        prepare_library_call(lowering, call, function->name);
        return;
    }
    lower_arguments(lowering, call, operand_value);
    call->callee = routine_callee(lowering->loader, routine);
    require_matching_arguments(lowering, call);
}

static struct value emit_call(struct lowering *lowering, const struct call *call, bool is_used)
{
    const struct function *callee = call->callee;
    expression_list arguments = {0};
    for (size_t i = 0; i < call->arguments.count; i++) {
        struct value value = call->arguments.items[i].value;
        if (i < callee->formals.count)
            value = convert_value(lowering, call->arguments.items[i].node, value,
                                  callee->formals.items[i]->type);
        PUSH(lowering->arena, arguments, as_datum(lowering, value));
    }
    note_access(lowering, (struct access){ACCESS_CALL, .callee = callee});
    if (lowering->is_ghost)
        check_ghost_call(lowering, call->node, callee);
    struct statement *statement = emit(lowering, STATEMENT_CALL, call->node);
    statement->callee = callee;
    statement->arguments = arguments;
    if (!is_used)
        return void_value(lowering);
    if (!callee->result)
        refuse_at(lowering, call->node, "the result of '%s' is not supported", callee->name);
    statement->variable = new_temporary(lowering, callee->result->type);
    struct value result =
        any_value(expression_read(lowering->types, statement->variable), callee->result->type);
    return convert_value(lowering, call->node, result, call->node->type);
}

struct value lower_call(struct lowering *lowering, const struct node *node, bool is_used)
{
    const char *name = cursor_name(lowering->scratch, node->declaration);
    struct call call = {.node = node};
    if (is_branch_hint(name) && node->children.count > 0) {
        lower_arguments(lowering, &call, operand_value);
        return call.arguments.items[0].value;
    }
    if (is_assertion_failure(name) || string_equal(name, "__builtin_unreachable")) {
        emit_assertion(lowering, node, expression_truth(lowering->types, false));
        return is_used ? zero_value(lowering, node->type) : void_value(lowering);
    }
    prepare_call(lowering, &call, routine_of(lowering->loader, node->declaration));
    return emit_call(lowering, &call, is_used);
}
