#include "verify/compare/proof/product.h"

#include "support/text.h"
#include "verify/compare/inputs.h"

enum {
    MOST_SCALARS_FOLLOWED = 32,
    FACTS_PER_UNIT = 16, /* of work: a question costs one, and more on a long path */
    UNITS_IF_UNANSWERED = 40,
};

static bool has_array(const struct type *type)
{
    FOR_EACH (field, type->fields)
        if (has_array((*field)->type))
            return true;
    return type->kind == TYPE_ARRAY;
}

bool local_is_small(const struct local *local)
{
    const struct type *type = local->variable->type;
    return !has_array(type) && value_width(type) <= MOST_SCALARS_FOLLOWED;
}

/* A block for the executor's survey to read: it has all that the graphs evaluate. */
struct outline {
    struct arena *arena;
    struct types *types;
    struct statement *block;
};

static void mention(const struct outline *outline, const struct expression *value)
{
    struct statement *use = NEW(outline->arena, struct statement);
    *use = (struct statement){STATEMENT_ASSIGN, .value = value};
    PUSH(outline->arena, outline->block->statements, use);
}

static bool starts_from(const struct expression *pointer, enum storage storage)
{
    const struct expression *base = expression_base(pointer);
    return base->kind == EXPRESSION_ADDRESS && base->variable->storage == storage;
}

static bool is_literal(const struct expression *argument)
{
    return starts_from(argument, STORAGE_GLOBAL) && expression_base(argument)->variable->is_literal;
}

static void outline_node(const struct outline *outline, const struct node *node)
{
    const struct statement *statement = node->statement;
    if (!statement)
        return;
    if (statement->kind != STATEMENT_CALL)
        PUSH(outline->arena, outline->block->statements, statement);
    if (node->kind == NODE_EVENT && statement->address &&
        !starts_from(statement->address, STORAGE_GLOBAL))
        mention(outline, statement->address);
    FOR_EACH (argument, statement->arguments) {
        if (node->kind == NODE_LIBRARY && (*argument)->type->kind == TYPE_POINTER)
            mention(outline, expression_unary(outline->types, EXPRESSION_LOAD, *argument));
        if (node->kind == NODE_LIBRARY || !is_literal(*argument))
            mention(outline, *argument);
    }
}

/* Arrays are put in shared memory, where those of the two sides can be compared. */
static const struct function *outline_of(struct arena *arena, const struct subject *subject)
{
    struct outline outline = {arena, subject->unit->types, NEW(arena, struct statement)};
    FOR_SIDES (side) {
        FOR_EACH (node, subject->graphs[side]->nodes)
            outline_node(&outline, *node);
        FOR_EACH (local, subject->graphs[side]->locals)
            if ((*local)->variable->in_memory && !local_is_small(*local))
                mention(&outline, expression_address(outline.types, (*local)->variable));
    }
    struct function *function = arena_copy(arena, subject->function, 1, sizeof *function);
    function->name = ""; /* not `main`, whose globals would start from their initial values */
    function->body = outline.block;
    return function;
}

bool product_exposes(const struct product *product, const struct local *local)
{
    return local->variable->in_memory &&
           !memory_variable_owner(product->execution, local->variable);
}

const struct home *product_home(const struct product *product, const struct local *local)
{
    return table_get_pointer(&product->home_of, local);
}

enum fit {
    FIT_NAMESAKE, /* the other side keeps a variable of that name there */
    FIT_VACANT,   /* the other side uses it, and this one does not yet */
    FIT_ANY,
    FIT_COUNT
};

/* Locals of one side take turns in a block only if no pointer to one can outlive it. */
static bool has_room(const struct home *home, enum side side, const struct local *local)
{
    FOR_EACH (tenant, home->tenants[side])
        if (((*tenant)->first <= local->last && local->first <= (*tenant)->last) ||
            (*tenant)->is_pointed_to || local->is_pointed_to)
            return false;
    return true;
}

static bool fits(const struct product *product, const struct home *home, enum side side,
                 const struct local *local, enum fit fit)
{
    const struct variable *variable = local->variable;
    const struct local *first = home->tenants[!home->tenants[SIDE_OLD].count].items[0];
    if (first->variable->type != variable->type ||
        first->variable->is_const != variable->is_const || !product_exposes(product, first) ||
        !product_exposes(product, local) || !has_room(home, side, local))
        return false;
    if (fit != FIT_NAMESAKE)
        return fit == FIT_ANY || !home->tenants[side].count;
    FOR_EACH (tenant, home->tenants[other_side(side)])
        if (string_equal((*tenant)->variable->name, variable->name))
            return true;
    return false;
}

static void settle(struct product *product, enum side side, const struct local *local, enum fit fit)
{
    if (!local->variable->in_memory || product_home(product, local))
        return;
    struct home *home = NULL;
    for (size_t i = 0; i < product->homes.count && !home; i++)
        if (fits(product, product->homes.items[i], side, local, fit))
            home = product->homes.items[i];
    if (!home && fit != FIT_ANY)
        return;
    if (!home) {
        home = NEW(product->arena, struct home);
        home->block = memory_variable_block(product->execution, local->variable);
        PUSH(product->arena, product->homes, home);
    }
    PUSH(product->arena, home->tenants[side], local);
    table_put_pointer(product->arena, &product->home_of, local, home);
}

static void place_locals(struct product *product, enum side side)
{
    struct table *slot_numbers = &product->execution->machinery->activation->slot_numbers;
    FOR_EACH (local, product->graphs[side]->locals)
        table_put_pointer(product->arena, slot_numbers, (*local)->variable, &(*local)->slot);
    for (enum fit fit = FIT_NAMESAKE; fit < FIT_COUNT; fit++)
        FOR_EACH (local, product->graphs[side]->locals)
            settle(product, side, *local, fit);
}

/* All the lives of a local share one block, so a pointer from an earlier one would pass for valid.
 * That is harmless only if the old side's would be as stale. */
static void refuse_stale_pointers(struct product *product)
{
    FOR_EACH (local, product->graphs[SIDE_NEW]->locals) {
        if (!(*local)->may_go_stale)
            continue;
        const struct home *home = product_home(product, *local);
        if (home->tenants[SIDE_OLD].count && home->tenants[SIDE_OLD].items[0]->may_go_stale)
            continue;
        product->execution->machinery->position = (*local)->variable->position;
        execution_give_up(product->execution,
                          string_format(product->arena,
                                        "a pointer to '%s' that may outlast a round of its loop",
                                        (*local)->variable->name));
    }
}

struct span *product_span(struct product *product, const struct local *local)
{
    struct pointer address = {product_home(product, local)->block, term_number(product->terms, 0)};
    return span_at(product->execution, local->variable->type,
                   memory_variable_owner(product->execution, local->variable), address);
}

term product_load(struct product *product, term heap, struct pointer cell)
{
    return term_load(product->terms, heap, cell.block, cell.index);
}

term product_overlay(struct product *product, term old, term changes, term value)
{
    struct pointer cell = product->bound;
    return term_lambda(product->terms, old->heap_kind, cell.block, cell.index,
                       term_if(product->terms, changes, value, product_load(product, old, cell)));
}

/* What a cell without a value holds. It is unknown, and the same on both sides: that of the old
 * side can only be copied about, and anything will do in its place. */
static term garbage_for(struct product *product, const struct bank *bank, size_t heap)
{
    const struct heap_kind *kind = product->execution->memory.heaps.items[heap];
    if (heap == bank->initialized)
        return term_truth(product->terms, false);
    const size_t key[] = {bank->type->id, heap - bank->first};
    term garbage = table_get(&product->garbage, key, sizeof key);
    if (!garbage) {
        garbage = term_fresh(product->terms, "garbage", kind->sort, kind->range);
        table_put(product->arena, &product->garbage, key, sizeof key, garbage);
    }
    return garbage;
}

static void fill_with_garbage(struct product *product, struct state *state, const struct span *span)
{
    const struct bank *bank = memory_bank(product->execution, span->type, span->owner);
    for (size_t i = bank ? bank->first : 0; bank && i < bank_end(bank); i++) {
        term garbage = garbage_for(product, bank, i), heap = state->heaps[i];
        if (span->block && span->low == span->high)
            state->heaps[i] = term_store(product->terms, heap, span->block, span->low, garbage);
        else
            state->heaps[i] = product_overlay(
                product, heap, span_contains(product->execution, span, product->bound), garbage);
    }
}

void product_begin(struct product *product, struct state *state, const struct local *local)
{
    struct execution *execution = product->execution;
    const struct variable *variable = local->variable;
    struct slot slot = {variable, .is_assigned = term_truth(product->terms, false)};
    if (variable->in_memory) {
        const struct span *span = product_span(product, local);
        span_list scalars = {0};
        span_scalars(execution, span, &scalars);
        FOR_EACH (scalar, scalars)
            fill_with_garbage(product, state, *scalar);
        slot.value = value_of_pointer(execution, (struct pointer){span->block, span->low});
    } else {
        slot.value = value_zero(execution, variable->type); /* a check guards each read */
    }
    if (local->slot == state->slots.count)
        PUSH(product->arena, state->slots, slot);
    state->slots.items[local->slot] = slot;
}

/* Which blocks live depends on the scope alone. */
static term access_in(struct product *product, const struct local *scope)
{
    if (!scope)
        return product->execution->entry->heaps[ACCESS_HEAP];
    term access = table_get_pointer(&product->access_of, scope);
    if (access)
        return access;
    struct terms *terms = product->terms;
    access = access_in(product, scope->outer);
    if (product_exposes(product, scope))
        access =
            term_store(terms, access, product_home(product, scope)->block, term_number(terms, 0),
                       term_number(terms, scope->variable->is_const ? ACCESS_READ : ACCESS_WRITE));
    table_put_pointer(product->arena, &product->access_of, scope, access);
    return access;
}

void product_arrive(struct product *product, struct state *state, const struct node *node)
{
    state->slots.count = slots_at(node);
    state->heaps[ACCESS_HEAP] = access_in(product, node->scope);
}

term product_lies_in(struct product *product, term block, term_list objects)
{
    term any = term_truth(product->terms, false);
    FOR_EACH (object, objects)
        any =
            term_or(product->terms, any,
                    term_equal(product->terms, memory_object(product->execution, block), *object));
    return any;
}

static term is_secret(struct product *product, term block, term_list known)
{
    if (!product->execution->memory.has_exposed_locals)
        return term_truth(product->terms, false);
    return term_and(product->terms, memory_is_local(product->execution, block),
                    term_not(product->terms, product_lies_in(product, block, known)));
}

static void note_if_untyped(struct product *product, term source, const struct type *type)
{
    if (type->kind == TYPE_POINTER && type->target->kind == TYPE_VOID)
        table_put_pointer(product->arena, &product->foreign, source, type->target);
}

term product_unknown_heap(struct product *product, const struct bank *bank, size_t heap,
                          term_list known)
{
    struct terms *terms = product->terms;
    const struct heap_kind *kind = product->execution->memory.heaps.items[heap];
    struct pointer cell = product->bound;
    if (heap == bank->initialized)
        return term_lambda(terms, kind, cell.block, cell.index, term_truth(terms, true));
    term unknown = term_fresh_heap(terms, kind->name, kind);
    if (kind->sort != SORT_BLOCK)
        return unknown;
    note_if_untyped(product, unknown, bank->type);
    return product_overlay(product, unknown,
                           is_secret(product, product_load(product, unknown, cell), known),
                           product->execution->memory.null);
}

struct value product_unknown_value(struct product *product, const char *name,
                                   const struct type *type, term_list known,
                                   const struct path **path)
{
    struct value value = value_unknown(product->execution, name, type, false);
    for (size_t i = 0; i < value.count; i++)
        if (value.parts[i]->sort == SORT_BLOCK) {
            note_if_untyped(product, value.parts[i], type);
            *path =
                product_assume(product, *path,
                               term_not(product->terms, is_secret(product, value.parts[i], known)));
        }
    return value;
}

const struct path *product_recall_constants(struct product *product, const struct state *state,
                                            const struct path *path)
{
    if (product->is_rough)
        return path;
    struct state informed = *state;
    informed.path = path;
    assume_constants(product->execution, &informed);
    return informed.path;
}

static void assume_preconditions(struct product *product, struct state *state)
{
    struct execution *execution = product->execution;
    const struct contract *contract = execution->function->contract;
    struct scope scope =
        contract_scope(execution, execution->function, execution->arguments, state);
    if (contract)
        FOR_EACH (behavior, contract->behaviors)
            FOR_EACH (clause, behavior->preconditions)
                if (limits_inputs(*clause))
                    state_assume(execution, state,
                                 term_implies(product->terms,
                                              evaluate_clauses(&scope, behavior->assumes),
                                              evaluate_term(&scope, (*clause)->formula)));
}

static term entry_access(struct product *product)
{
    struct terms *terms = product->terms;
    term access = product->execution->memory.entry_access;
    if (contract_admits_read_only(product->execution->function->contract))
        return access;
    term is_readable = term_less_equal(terms, term_number(terms, ACCESS_READ),
                                       product_load(product, access, product->bound));
    return term_lambda(terms, access->heap_kind, product->bound.block, product->bound.index,
                       term_if(terms, is_readable, term_number(terms, ACCESS_WRITE),
                               term_number(terms, ACCESS_NONE)));
}

static struct state *common_entry(struct product *product)
{
    struct execution *execution = product->execution;
    struct state *state = memory_unknown_state(execution, false);
    state->heaps[ACCESS_HEAP] = entry_access(product);
    FOR_EACH (bank, execution->memory.banks)
        for (size_t i = (*bank)->first; i < bank_end(*bank); i++)
            state->heaps[i] = product_unknown_heap(product, *bank, i, (term_list){0});
    assume_initial_values(execution, state);
    if (product->is_rough)
        state->path = NULL;
    variable_list formals = execution->function->formals;
    struct value *arguments = NEW_ARRAY(product->arena, struct value, formals.count);
    for (size_t i = 0; i < formals.count; i++)
        arguments[i] = product_unknown_value(product, formals.items[i]->name,
                                             formals.items[i]->type, (term_list){0}, &state->path);
    execution->arguments = arguments;
    assume_preconditions(product, state);
    return state;
}

static struct pointer any_cell(struct terms *terms, term (*make)(struct terms *, const char *,
                                                                 enum sort, struct interval))
{
    term block = make(terms, "block", SORT_BLOCK, UNBOUNDED);
    return (struct pointer){block, make(terms, "index", SORT_INTEGER, UNBOUNDED)};
}

struct product *product_create(struct arena *arena, const struct subject *subject,
                               struct solver_context *solver_context, unsigned effort,
                               bool is_rough)
{
    struct product *product = NEW(arena, struct product);
    struct execution *execution = execution_start(arena, subject->unit, outline_of(arena, subject),
                                                  &(struct execution_options){0});
    struct terms *terms = execution->terms;
    *product = (struct product){arena,
                                subject->graphs,
                                execution,
                                terms,
                                solver_create(solver_context, arena, terms, effort),
                                .is_rough = is_rough,
                                .most_work = SIZE_MAX};
    product->wrapping = (struct wrapping){arena, .terms = terms};
    product->bound = any_cell(terms, term_bound);
    product->probe = any_cell(terms, term_fresh);
    struct activation *activation = execution->machinery->activation;
    activation->scope = (struct scope){execution, .slot_numbers = &activation->slot_numbers};
    FOR_SIDES (side)
        place_locals(product, side);
    refuse_stale_pointers(product);
    execution->entry = common_entry(product);
    FOR_SIDES (side) {
        struct state *state = product->entry[side] = state_copy(execution, execution->entry);
        variable_list inputs = subject->graphs[side]->inputs;
        for (size_t i = 0; i < inputs.count; i++)
            PUSH(arena, state->slots,
                 {inputs.items[i], execution->arguments[i], term_truth(terms, true)});
    }
    return product;
}

void product_destroy(struct product *product)
{
    solver_destroy(product->solver);
}

const struct path *product_assume(struct product *product, const struct path *path, term fact)
{
    fact = wrap_once(&product->wrapping, fact);
    return term_is_true(fact) ? path : path_extend(product->arena, path, fact, false);
}

const struct path *product_branch(struct product *product, const struct path *path, term condition)
{
    condition = wrap_once(&product->wrapping, condition);
    return term_is_true(condition) ? path : path_extend(product->arena, path, condition, true);
}

static enum answer ask(struct product *product, const struct path *path, term goal,
                       enum depth depth)
{
    goal = wrap_once(&product->wrapping, goal);
    if (term_is_true(goal))
        return ANSWER_SIMPLIFIED;
    if (product->work > product->most_work)
        return ANSWER_UNKNOWN;
    enum answer answer = solver_prove(product->solver, path, goal, depth);
    product->work += 1 + (path ? path->length / FACTS_PER_UNIT : 0) +
                     (answer == ANSWER_UNKNOWN ? UNITS_IF_UNANSWERED : 0);
    return answer;
}

enum answer product_ask(struct product *product, const struct path *path, term goal)
{
    return ask(product, path, goal, DEPTH_QUICK);
}

enum answer product_prove(struct product *product, const struct path *path, term goal)
{
    enum answer answer = product_ask(product, path, goal);
    return answer != ANSWER_UNKNOWN || product->is_rough ? answer
                                                         : ask(product, path, goal, DEPTH_FULL);
}

bool product_model_refutes(struct product *product, term formula)
{
    wide value;
    return solver_value(product->solver, wrap_once(&product->wrapping, formula), &value) && !value;
}
