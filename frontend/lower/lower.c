#include "frontend/lower/lower.h"

#include "frontend/lower/lowering.h"
#include "frontend/types.h"

enum {
    /* Of its text, in bytes. A larger table is taken to hold any values. */
    MAXIMUM_INITIALIZER = 256 * 1024
};

typedef void lowering_task(struct lowering *lowering, const void *subject);

/* Runs the task until it ends or is abandoned. All that it leaves behind is in arenas. */
static void attempt(struct lowering *lowering, lowering_task *task, const void *subject)
{
    jmp_buf abandon;
    lowering->abandon = &abandon;
    if (setjmp(abandon) == 0)
        task(lowering, subject);
    lowering->abandon = NULL;
}

static void run(struct loader *loader, struct routine *routine, struct effects *effects,
                lowering_task *task, const void *subject)
{
    struct lowering lowering = {
        .loader = loader,
        .types = loader->types,
        .arena = loader->arena,
        .scratch = arena_create(),
        .routine = routine,
        .effects = effects,
    };
    attempt(&lowering, task, subject);
    arena_destroy(lowering.scratch);
}

static void require_modelled_formal(struct lowering *lowering, const struct variable *formal)
{
    if (formal && formal->type->kind == TYPE_OPAQUE)
        abandon(lowering,
                (struct message){formal->position, opaque_reason(lowering->loader, formal->type)});
}

/* The size of a parameter that is written as an array is evaluated on entry (C11 6.9.1p10). */
static void require_inert_size(struct lowering *lowering, CXCursor parameter)
{
    if (!is_variably_modified(cursor_type(parameter)))
        return;
    cursor_list children = cursor_children(lowering->scratch, parameter);
    FOR_EACH (cursor, children) {
        const struct node *size =
            clang_isExpression(cursor->kind) ? tree_copy_expression(lowering, *cursor) : NULL;
        if (size && size->has_effects)
            refuse_at(lowering, size, "a side effect in the size of a parameter is not supported");
    }
}

static void declare_parameters(struct lowering *lowering)
{
    struct function *function = lowering->routine->function;
    for (unsigned i = 0; i < function->formals.count; i++) {
        CXCursor declaration = clang_Cursor_getArgument(lowering->routine->definition, i);
        require_inert_size(lowering, declaration);
        struct local *local = tree_local(lowering, declaration);
        local->formal = function->formals.items[i];
        mark_certain(lowering, &local->assigned);
        PUSH(lowering->arena, function->parameters, declare_local(lowering, declaration, local));
    }
}

static void lower_closing_brace(struct lowering *lowering, const struct node *body)
{
    const struct function *function = lowering->routine->function;
    if (lowering->is_dead || (!function->result && !function->is_noreturn))
        return;
    struct position brace =
        location_position(lowering->loader, clang_getRangeEnd(clang_getCursorExtent(body->cursor)));
    brace.column -= brace.column > 1;
    /* C11 5.1.2.2.3 */
    if (string_equal(function->name, "main") && !function->is_noreturn &&
        function->result->type == int_type(lowering)) {
        struct statement *assignment = emit(lowering, STATEMENT_ASSIGN, NULL);
        assignment->position = brace;
        assignment->text = "return 0";
        assignment->variable = function->result;
        assignment->value = expression_number(lowering->types, 0);
        return;
    }
    /* C11 6.9.1p12 and 6.7.4p8 */
    struct clause *clause = NEW(lowering->arena, struct clause);
    *clause = (struct clause){
        .kind = CHECK_UNINITIALIZED,
        .formula = expression_truth(lowering->types, false),
        .position = brace,
        .text = "}",
        .failure = string_format(lowering->arena,
                                 function->is_noreturn ? "'%s' is declared not to return, but ends"
                                                       : "'%s' ends without returning a value",
                                 function->name),
    };
    emit_clause(lowering, clause);
}

static CXCursor body_of(struct lowering *lowering)
{
    cursor_list children = cursor_children(lowering->scratch, lowering->routine->definition);
    FOR_EACH (cursor, children)
        if (cursor->kind == CXCursor_CompoundStmt)
            return *cursor;
    abandon(lowering, (struct message){lowering->routine->function->position,
                                       "a definition without a body is not supported"});
}

/* The temporary that guides jumps into statements is zero whenever no such jump is under way. */
static void declare_jump(struct lowering *lowering)
{
    const struct statement *rest = take_statements(lowering, 0);
    PUSH(lowering->arena, lowering->scope->locals, lowering->jump);
    emit_assign(lowering, NULL, lowering->jump, expression_number(lowering->types, 0));
    PUSH(lowering->scratch, lowering->output, rest);
}

static void lower_body(struct lowering *lowering, const void *subject)
{
    struct function *function = ((const struct routine *)subject)->function;
    FOR_EACH (formal, function->formals)
        require_modelled_formal(lowering, *formal);
    require_modelled_formal(lowering, function->result);
    const struct node *body = tree_copy_body(lowering, body_of(lowering));
    check_ghost_code(lowering, body);
    collect_mentions(lowering);
    struct open_scope scope;
    scope_open(lowering, &scope);
    declare_parameters(lowering);
    struct landing end = {.block = new_block(lowering), .is_ghost = body->is_ghost};
    lowering->returns = &end;
    lowering->is_ghost = body->is_ghost;
    lower_items(lowering, body, body->children.count);
    annotate_block_end(lowering, body);
    annotate_function_end(lowering);
    lower_closing_brace(lowering, body);
    if (lowering->jump)
        declare_jump(lowering);
    end.block->position = function->position;
    end.block->locals = scope.locals;
    fill_statements(lowering, end.block, 0);
    function->body = end.block;
    lowering->effects->is_complete = true;
    lowering->scope = NULL;
    lowering->returns = NULL;
}

void lower_function(struct loader *loader, struct routine *routine)
{
    run(loader, routine, &routine->effects, lower_body, routine);
}

static void lower_initial_value(struct lowering *lowering, const void *subject)
{
    const struct pending_global *global = subject;
    struct open_scope scope;
    scope_open(lowering, &scope);
    if (!clang_Cursor_isNull(global->initializer)) {
        const struct node *node = tree_copy_expression(lowering, global->initializer);
        if (node->has_effects || node->is_ghost != global->variable->is_ghost)
            refuse_at(lowering, node, "this initializer is not a plain constant");
        lower_initializer(lowering, node, variable_place(lowering, node, NULL, global->variable),
                          node);
    }
    lowering->scope = NULL;
    struct statement *stores = new_block(lowering);
    FOR_EACH (statement, lowering->output) {
        if ((*statement)->kind == STATEMENT_STORE)
            PUSH(lowering->arena, stores->statements, *statement);
        else if ((*statement)->kind != STATEMENT_ASSUME)
            return;
    }
    global->variable->initializer = stores;
}

void lower_global(struct loader *loader, struct pending_global global)
{
    if (clang_Cursor_isNull(global.initializer) ||
        cursor_span(loader, global.initializer).position.length <= MAXIMUM_INITIALIZER)
        run(loader, NULL, &(struct effects){0}, lower_initial_value, &global);
}
