#include "verify/compare/link/link.h"

#include "support/text.h"
#include "verify/compare/link/match.h"
#include "verify/compare/link/rewrite.h"

#include <string.h>

/* Copies one side. */
struct linker {
    struct linkage *linkage;
    enum side side;
    struct rewriter rewriter;
    struct table copies;  /* of types, variables, blocks, functions and logic symbols */
    struct table defined; /* the unit's functions, by name */
    struct table starts;  /* initializers, by the copies of their globals */
};

struct linkage {
    struct arena *arena;
    struct unit unit;
    struct matching *matching;
    struct linker linkers[SIDE_COUNT];
    struct table externals; /* copies, by name */
    struct table changes, one_sided;
    struct function failed_assertion;
};

static void *remember(struct linker *linker, const void *original, size_t size)
{
    struct arena *arena = linker->linkage->arena;
    void *copy = arena_copy(arena, original, 1, size);
    table_put_pointer(arena, &linker->copies, original, copy);
    return copy;
}

static void note_change(struct linkage *linkage, const void *copy, struct change change)
{
    table_put_pointer(linkage->arena, &linkage->changes, copy,
                      arena_copy(linkage->arena, &change, 1, sizeof change));
}

static const struct type *link_type(void *context, const struct type *type);

static const struct type *copy_record(struct linker *linker, const struct type *record)
{
    struct types *types = linker->linkage->unit.types;
    struct type *copy = type_record(types, record->name, record->size);
    table_put_pointer(linker->linkage->arena, &linker->copies, record, copy);
    FOR_EACH (entry, record->fields) {
        struct field *field =
            type_add_field(types, copy, (*entry)->name, link_type(linker, (*entry)->type));
        field->is_bit_field = (*entry)->is_bit_field;
        field->is_volatile = (*entry)->is_volatile;
    }
    return copy;
}

/* The program's types are the old side's. */
static const struct type *link_type(void *context, const struct type *type)
{
    struct linker *linker = context;
    struct types *types = linker->linkage->unit.types;
    if (linker->side == SIDE_OLD)
        return type;
    switch (type->kind) {
    case TYPE_VOID:
        return types->void_type;
    case TYPE_TRUTH:
        return types->truth;
    case TYPE_INTEGER:
        return types->integer;
    case TYPE_MACHINE:
        return type_machine(types, type->bits, type->is_signed);
    case TYPE_POINTER:
        return type_pointer(types, link_type(linker, type->target));
    case TYPE_ARRAY:
        return type_array(types, link_type(linker, type->target), type->length);
    case TYPE_OPAQUE:
        return type_opaque(types, type->name, type->size);
    default:
        break;
    }
    const struct type *known = match_of_record(linker->linkage->matching, type);
    if (!known)
        known = table_get_pointer(&linker->copies, type);
    return known ? known : copy_record(linker, type);
}

static const struct statement *link_statement(struct linker *linker,
                                              const struct statement *statement);
static const struct variable *link_variable(void *context, const struct variable *variable);

static void note_changed_global(struct linker *linker, const struct variable *copy,
                                struct global_match match)
{
    struct linkage *linkage = linker->linkage;
    bool is_retyped = match.fate == FATE_RETYPED;
    const char *how = !is_retyped ? "has another initial value"
                      : global_is_constant(copy) && global_is_constant(match.partner)
                          ? "is a constant whose value cannot be compared"
                          : "has another type or layout";
    const char *text = string_format(linkage->arena, "'%s' %s", copy->name, how);
    struct position position = linker->side == SIDE_NEW ? copy->position : match.partner->position;
    note_change(linkage, copy, (struct change){{position, text}, is_retyped});
}

static void set_start(struct linker *linker, const struct variable *copy,
                      const struct statement *initializer)
{
    table_put_pointer(linker->linkage->arena, &linker->starts, copy, initializer);
}

static const struct variable *share_global(struct linker *linker, const struct variable *global,
                                           struct global_match match)
{
    const struct variable *copy = link_variable(&linker->linkage->linkers[SIDE_OLD], match.partner);
    table_put_pointer(linker->linkage->arena, &linker->copies, global, copy);
    if (match.fate == FATE_REINITIALIZED && copy->is_static) {
        set_start(&linker->linkage->linkers[SIDE_OLD], copy, copy->initializer);
        set_start(linker, copy, link_statement(linker, global->initializer));
    }
    return copy;
}

static const struct variable *link_global(struct linker *linker, const struct variable *global)
{
    struct linkage *linkage = linker->linkage;
    struct global_match match = match_of_global(linkage->matching, global);
    bool is_shared = match.fate == FATE_KEPT || match.fate == FATE_REINITIALIZED;
    if (is_shared && linker->side == SIDE_NEW)
        return share_global(linker, global, match);
    struct variable *copy = remember(linker, global, sizeof *global);
    copy->type = link_type(linker, global->type);
    if (is_shared) {
        copy->is_static &= match.partner->is_static;
        copy->is_private &= match.partner->is_private;
        copy->is_const |= match.partner->is_const;
    } else {
        copy->is_const |= match.is_never_written && match.fate == FATE_UNMATCHED;
    }
    copy->initializer = link_statement(linker, global->initializer);
    if (match.fate == FATE_REINITIALIZED || match.fate == FATE_RETYPED)
        note_changed_global(linker, copy, match);
    if (match.fate == FATE_UNMATCHED && copy->is_static && !global_is_constant(copy)) {
        table_put_pointer(linkage->arena, &linkage->one_sided, copy, copy);
        set_start(linker, copy, copy->initializer);
    }
    return copy;
}

static const struct variable *link_variable(void *context, const struct variable *variable)
{
    struct linker *linker = context;
    const struct variable *known = table_get_pointer(&linker->copies, variable);
    if (known)
        return known;
    if (variable->storage == STORAGE_GLOBAL)
        return link_global(linker, variable);
    struct variable *copy = remember(linker, variable, sizeof *variable);
    copy->type = link_type(linker, variable->type);
    return copy;
}

/* A symbol without a definition loses its axioms, and so says less. */
static const struct logic_symbol *link_symbol(void *context, const struct logic_symbol *symbol)
{
    struct linker *linker = context;
    const struct logic_symbol *known = table_get_pointer(&linker->copies, symbol);
    if (known)
        return known;
    struct logic_symbol *copy = remember(linker, symbol, sizeof *symbol);
    copy->cases.count = 0;
    copy->result = link_type(linker, symbol->result);
    copy->parameters = rewrite_variables(&linker->rewriter, symbol->parameters);
    copy->reads = rewrite_expressions(&linker->rewriter, symbol->reads);
    copy->body = rewrite_expression(&linker->rewriter, symbol->body);
    return copy;
}

/* C's assert() ends the program when it fails, and that is behaviour like any other. */
static const struct statement *spell_out_assertion(struct linkage *linkage, struct statement *check)
{
    if (strstr(check->clause->text, "__builtin_unreachable"))
        return check;
    struct statement *failure = NEW(linkage->arena, struct statement);
    *failure = (struct statement){STATEMENT_CALL, check->clause->position, check->clause->text,
                                  .callee = &linkage->failed_assertion};
    const struct expression *fails =
        expression_unary(linkage->unit.types, EXPRESSION_NOT, check->clause->formula);
    *check =
        (struct statement){STATEMENT_IF, failure->position, .condition = fails, .then = failure};
    return check;
}

static const struct statement *link_statement(struct linker *linker,
                                              const struct statement *statement)
{
    if (!statement)
        return NULL;
    struct linkage *linkage = linker->linkage;
    struct statement *copy = rewrite_operands(&linker->rewriter, statement);
    if (statement->kind == STATEMENT_CHECK && statement->clause->kind == CHECK_ASSERTION)
        return spell_out_assertion(linkage, copy);
    if (statement->kind == STATEMENT_BLOCK)
        table_put_pointer(linkage->arena, &linker->copies, statement, copy);
    if (statement->target)
        copy->target = table_get_pointer(&linker->copies, statement->target);
    if (statement->callee)
        copy->callee = linked_function(linkage, linker->side, statement->callee);
    copy->statements = (statement_list){0};
    FOR_EACH (inner, statement->statements)
        PUSH(linkage->arena, copy->statements, link_statement(linker, *inner));
    copy->then = link_statement(linker, statement->then);
    copy->otherwise = link_statement(linker, statement->otherwise);
    copy->body = link_statement(linker, statement->body);
    return copy;
}

static clause_list link_clauses(struct linker *linker, clause_list clauses)
{
    clause_list copies = {0};
    FOR_EACH (clause, clauses)
        PUSH(linker->linkage->arena, copies, rewrite_clause(&linker->rewriter, *clause));
    return copies;
}

const struct contract *linked_preconditions(struct linkage *linkage, enum side side,
                                            const struct function *function)
{
    if (!function->contract || function->unsupported_contract || function->has_error)
        return NULL;
    struct linker *linker = &linkage->linkers[side];
    struct contract *contract = NEW(linkage->arena, struct contract);
    FOR_EACH (behavior, function->contract->behaviors)
        if (behavior->preconditions.count)
            PUSH(linkage->arena, contract->behaviors,
                 {.name = behavior->name,
                  .assumes = link_clauses(linker, behavior->assumes),
                  .preconditions = link_clauses(linker, behavior->preconditions)});
    return contract;
}

static const struct contract *link_pure_contract(struct linker *linker,
                                                 const struct function *function)
{
    struct arena *arena = linker->linkage->arena;
    struct contract *contract = NEW(arena, struct contract);
    FOR_EACH (behavior, function->contract->behaviors)
        PUSH(arena, contract->behaviors,
             {.preconditions = link_clauses(linker, behavior->preconditions),
              .postconditions = link_clauses(linker, behavior->postconditions),
              .frame = NEW(arena, struct frame)});
    return contract;
}

bool is_pure_library(const struct function *function)
{
    return !function->builtin && function_is_library(function);
}

bool same_signature(const struct function *old, const struct function *new)
{
    bool is_same = old->formals.count == new->formals.count &&
                   old->is_variadic == new->is_variadic && !old->result == !new->result &&
                   (!old->result || old->result->type == new->result->type);
    for (size_t i = 0; is_same && i < old->formals.count; i++)
        is_same = old->formals.items[i]->type == new->formals.items[i]->type;
    return is_same;
}

static const struct function *share_external(struct linker *linker, const struct function *copy)
{
    struct linkage *linkage = linker->linkage;
    const struct function *known = table_get_string(&linkage->externals, copy->name);
    if (known && same_signature(known, copy) && known->is_noreturn == copy->is_noreturn)
        return known;
    const char *how = NULL;
    if (known)
        how = "has another signature, or a type in it has another layout";
    else if (table_get_string(&linkage->linkers[other_side(linker->side)].defined, copy->name))
        how = "is defined in only one version";
    else
        table_put_string(linkage->arena, &linkage->externals, copy->name, copy);
    if (how) {
        const char *text = string_format(linkage->arena, "'%s' %s", copy->name, how);
        note_change(linkage, copy, (struct change){{copy->position, text}, true});
    }
    return copy;
}

const struct function *linked_function(struct linkage *linkage, enum side side,
                                       const struct function *function)
{
    struct linker *linker = &linkage->linkers[side];
    const struct function *known = table_get_pointer(&linker->copies, function);
    if (known)
        return known;
    struct function *copy = remember(linker, function, sizeof *function);
    copy->formals = rewrite_variables(&linker->rewriter, function->formals);
    copy->parameters = rewrite_variables(&linker->rewriter, function->parameters);
    copy->result = function->result ? link_variable(linker, function->result) : NULL;
    copy->contract = function->builtin ? linked_preconditions(linkage, side, function) : NULL;
    if (is_pure_library(function))
        copy->contract = link_pure_contract(linker, function);
    copy->unsupported_contract = NULL;
    copy->has_error = false;
    copy->body = link_statement(linker, function->body);
    if (function->is_defined || function->builtin || is_pure_library(function))
        return copy;
    known = share_external(linker, copy);
    table_put_pointer(linkage->arena, &linker->copies, function, known);
    return known;
}

const struct function *linked_namesake(struct linkage *linkage, enum side side,
                                       const struct function *function)
{
    enum side other = other_side(side);
    const struct function *namesake =
        table_get_string(&linkage->linkers[other].defined, function->name);
    return namesake ? linked_function(linkage, other, namesake) : NULL;
}

struct linkage *link_units(struct arena *arena, const struct unit *const units[SIDE_COUNT])
{
    struct linkage *linkage = NEW(arena, struct linkage);
    *linkage = (struct linkage){
        .arena = arena,
        .unit = {.path = units[SIDE_NEW]->path, .types = units[SIDE_OLD]->types},
        .matching = match_units(arena, units),
        .failed_assertion = {"assert", .builtin = BUILTIN_ABORT, .is_noreturn = true},
    };
    FOR_SIDES (side) {
        struct linker *linker = &linkage->linkers[side];
        *linker = (struct linker){
            linkage, side,
            .rewriter = {arena, linker, link_variable, link_type, link_symbol, NULL}};
        FOR_EACH (function, units[side]->defined)
            table_put_string(arena, &linker->defined, (*function)->name, *function);
        FOR_EACH (file, units[side]->files)
            PUSH(arena, linkage->unit.files, *file);
    }
    /* In a fixed order, so that no verdict depends on which functions were asked for before it. */
    FOR_SIDES (side)
        FOR_EACH (function, units[side]->defined)
            linked_function(linkage, side, *function);
    return linkage;
}

const struct unit *linked_unit(const struct linkage *linkage)
{
    return &linkage->unit;
}

const struct change *linked_change(const struct linkage *linkage, const void *copy)
{
    return table_get_pointer(&linkage->changes, copy);
}

bool linked_is_one_sided(const struct linkage *linkage, const struct variable *global)
{
    return table_get_pointer(&linkage->one_sided, global);
}

const struct statement *linked_start(const struct linkage *linkage, enum side side,
                                     const struct variable *global)
{
    return table_get_pointer(&linkage->linkers[side].starts, global);
}
