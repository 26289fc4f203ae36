#include "verify/inference/wording.h"

#include "support/text.h"

enum {
    DEEPEST_IDEAL = 200, /* deeper terms are left as they are, to spare the stack */
    DEEPEST_WORDED = 12,
    MOST_SUMMANDS = 8,
};

static bool is_accidental_wrap(term a)
{
    wide bits = a->value < 0 ? -a->value : a->value;
    return a->kind == TERM_WRAP && (bits >= 32 || (bits >= 8 && a->operands[0]->kind == TERM_ADD));
}

/* A read of memory that a loop or a call may have changed in part. */
static bool chooses_between_heaps(term a)
{
    if (a->kind != TERM_IF)
        return false;
    term first = a->operands[1];
    term second = a->operands[2];
    return first->kind == TERM_LOAD && second->kind == TERM_LOAD &&
           first->operands[1] == second->operands[1] && first->operands[2] == second->operands[2];
}

term ideal(const struct wording *wording, term a)
{
    struct execution *execution = wording->execution;
    if (!a->count || a->depth > DEEPEST_IDEAL || a->sort == SORT_HEAP || a->kind == TERM_FORALL)
        return a;
    if (a->kind == TERM_EQUAL && a->operands[0]->sort == SORT_BLOCK)
        return term_truth(execution->terms, false);
    term result = table_get_pointer(wording->ideals, a);
    if (result)
        return result;
    term *operands = NEW_ARRAY(execution->arena, term, a->count);
    for (size_t i = 0; i < a->count; i++)
        operands[i] = ideal(wording, a->operands[i]);
    result = is_accidental_wrap(a) ? operands[0] : term_rebuild(execution->terms, a, operands);
    if (chooses_between_heaps(result))
        result =
            result->operands[result->operands[1]->newest >= result->operands[2]->newest ? 1 : 2];
    table_put_pointer(execution->arena, wording->ideals, a, result);
    return result;
}

bool is_steady(const struct wording *wording, term a)
{
    return a->newest < wording->record->first_serial;
}

struct value value_in(const struct loop_record *record, const struct state *state, formula a)
{
    struct scope scope = scope_moved(record->scope, state);
    scope.loop_current = state;
    struct value value = evaluate(&scope, a);
    if (scope.execution->unsupported.text)
        value = (struct value){0};
    scope.execution->unsupported.text = NULL;
    return value;
}

struct quantity quantity_in(const struct wording *wording, const struct state *state, formula name)
{
    struct quantity quantity = {.name = name};
    bool is_pointer =
        name && name->type->kind == TYPE_POINTER && name->type->target->kind != TYPE_VOID;
    if (!name || (!is_pointer && !type_is_number(name->type)))
        return quantity;
    struct value value = value_in(wording->record, state, name);
    if (value.count) {
        quantity.value = ideal(wording, value.parts[value.count - 1]);
        quantity.block = is_pointer ? ideal(wording, value.parts[0]) : NULL;
    }
    return quantity;
}

static formula word_shape(const struct wording *wording, term block)
{
    struct types *types = wording->execution->types;
    const struct block_shape *shape = memory_shape(wording->execution, block);
    if (!shape || !shape->parent)
        return shape && shape->variable ? expression_address(types, shape->variable) : NULL;
    formula parent = word_pointer(wording, block->operands[0], block->operands[1]);
    if (!parent || parent->type->target != shape->parent)
        return NULL;
    return shape->parent->kind == TYPE_ARRAY
               ? expression_unary(types, EXPRESSION_DECAY, parent)
               : expression_member(types, parent, shape->parent->fields.items[shape->member]);
}

static formula word_load(const struct wording *wording, term load)
{
    struct execution *execution = wording->execution;
    term heap = load->operands[0];
    if (heap->heap_kind == execution->memory.heaps.items[ACCESS_HEAP] ||
        heap->newest > wording->record->hypothesis->newest)
        return NULL;
    formula address = word_pointer(wording, load->operands[1], load->operands[2]);
    if (!address || type_is_aggregate(address->type->target))
        return NULL;
    if (load->sort == SORT_TRUTH)
        return expression_unary(execution->types, EXPRESSION_INITIALIZED, address);
    return formula_at(execution->types,
                      expression_unary(execution->types, EXPRESSION_LOAD, address),
                      wording->memory);
}

struct quantity word_base(const struct wording *wording, term block)
{
    struct quantity other = {0};
    FOR_EACH (quantity, wording->quantities) {
        if (quantity->block != block)
            continue;
        bool stays = is_steady(wording, quantity->value);
        if (stays && quantity->value->kind != TERM_ADD)
            return *quantity;
        if (!other.name || (stays && !is_steady(wording, other.value)))
            other = *quantity;
    }
    formula name = NULL;
    if (block->depth <= DEEPEST_WORDED)
        name = block->kind == TERM_LOAD ? word_load(wording, block) : word_shape(wording, block);
    struct quantity base = quantity_in(wording, wording->record->head, name);
    return base.block ? base : other;
}

formula word_pointer(const struct wording *wording, term block, term index)
{
    struct execution *execution = wording->execution;
    FOR_EACH (quantity, wording->quantities)
        if (quantity->block == block && quantity->value == index &&
            quantity->name->kind == EXPRESSION_VARIABLE && !is_steady(wording, index))
            return quantity->name;
    struct quantity base = word_base(wording, block);
    if (!base.name || base.value == index)
        return base.name;
    return formula_binary(execution->types, EXPRESSION_OFFSET, base.name,
                          word(wording, term_subtract(execution->terms, index, base.value)));
}

struct summand {
    formula name;
    wide factor;
    bool moves;
};

struct sum {
    struct summand summands[MOST_SUMMANDS];
    size_t count;
    wide constant;
};

static bool add_summand(struct sum *sum, struct summand summand)
{
    if (!summand.name || sum->count == MOST_SUMMANDS)
        return false;
    sum->summands[sum->count++] = summand;
    return true;
}

/* The youngest operand of a sum, and its coefficient. */
static term leader(term a, wide *factor)
{
    *factor = a->kind == TERM_ADD ? a->coefficients[a->count - 1] : 1;
    return a->kind == TERM_ADD ? a->operands[a->count - 1] : a;
}

/* A quantity that can be subtracted from a sum to be rid of that operand. */
static const struct quantity *quantity_led_by(const struct wording *wording, term operand,
                                              wide *sign)
{
    *sign = 1;
    if (wording->bound.value == operand)
        return &wording->bound;
    FOR_EACH (quantity, wording->quantities)
        if (leader(quantity->value, sign) == operand && (*sign == 1 || *sign == -1))
            return quantity;
    *sign = 1;
    return NULL;
}

static formula word_wrap(const struct wording *wording, term a)
{
    struct types *types = wording->execution->types;
    formula operand = word(wording, a->operands[0]);
    unsigned bits = (unsigned)(a->value < 0 ? -a->value : a->value);
    if (!operand || bits > 64)
        return NULL;
    if (a->value > 0 && a->operands[0]->range.low >= 0)
        return expression_binary(types, EXPRESSION_REMAINDER, operand,
                                 expression_number(types, (wide)1 << bits));
    return expression_convert(types, type_machine(types, bits, a->value < 0), operand);
}

static formula word_choice(const struct wording *wording, term a)
{
    formula condition = word(wording, a->operands[0]);
    formula first = word(wording, a->operands[1]);
    formula second = word(wording, a->operands[2]);
    return condition && first && second
               ? expression_conditional(wording->execution->types, condition, first, second)
               : NULL;
}

static formula word_operation(const struct wording *wording, term a)
{
    static const enum expression_kind kinds[] = {
        [TERM_MULTIPLY] = EXPRESSION_MULTIPLY,       [TERM_DIVIDE] = EXPRESSION_DIVIDE,
        [TERM_REMAINDER] = EXPRESSION_REMAINDER,     [TERM_SHIFT_LEFT] = EXPRESSION_SHIFT_LEFT,
        [TERM_SHIFT_RIGHT] = EXPRESSION_SHIFT_RIGHT, [TERM_BIT_AND] = EXPRESSION_BIT_AND,
        [TERM_BIT_OR] = EXPRESSION_BIT_OR,           [TERM_BIT_XOR] = EXPRESSION_BIT_XOR,
    };
    if (a->kind == TERM_LOAD)
        return word_load(wording, a);
    if (a->kind == TERM_WRAP)
        return word_wrap(wording, a);
    if (a->kind == TERM_IF)
        return word_choice(wording, a);
    if (a->kind < TERM_MULTIPLY || a->kind > TERM_BIT_XOR)
        return NULL;
    return formula_binary(wording->execution->types, kinds[a->kind], word(wording, a->operands[0]),
                          word(wording, a->operands[1]));
}

static bool is_pointer(const struct summand *summand)
{
    return summand->name->type->kind == TYPE_POINTER;
}

/* An index means nothing by itself, so the pointers' factors must cancel. The start of an array,
 * whose index is a constant, can make up for what is missing. */
static bool balance(const struct wording *wording, struct sum *sum)
{
    wide excess = 0;
    formula pointer = NULL;
    for (size_t i = 0; i < sum->count; i++)
        if (is_pointer(&sum->summands[i])) {
            excess += sum->summands[i].factor;
            pointer = sum->summands[i].name;
        }
    if (!excess)
        return true;
    term block = quantity_in(wording, wording->record->head, pointer).block;
    struct quantity start = block ? word_base(wording, block) : (struct quantity){0};
    if (!start.name || start.value->kind != TERM_CONSTANT)
        return false;
    sum->constant += excess * start.value->value;
    return add_summand(sum, (struct summand){start.name, -excess, false});
}

static bool is_moderate(wide value)
{
    const wide limit = (wide)1 << 65;
    return -limit < value && value < limit;
}

static bool split_sum(const struct wording *wording, term a, struct sum *sum)
{
    struct terms *terms = wording->execution->terms;
    while (a->kind != TERM_CONSTANT) {
        wide factor;
        wide sign;
        term operand = leader(a, &factor);
        const struct quantity *quantity = quantity_led_by(wording, operand, &sign);
        if (factor != (int32_t)factor || (!quantity && operand->depth > DEEPEST_WORDED))
            return false;
        formula name = quantity ? quantity->name : word_operation(wording, operand);
        if (!add_summand(sum, (struct summand){name, factor * sign, !is_steady(wording, operand)}))
            return false;
        a = term_subtract(terms, a,
                          term_scale(terms, quantity ? quantity->value : operand, factor * sign));
    }
    sum->constant = a->value;
    return is_moderate(a->value) && balance(wording, sum);
}

/* Leaves numbers only, by taking pointers two at a time into differences. */
static bool pair_pointers(struct types *types, struct sum *sum)
{
    for (size_t i = 0; i < sum->count; i++)
        for (size_t k = 0; k < sum->count && is_pointer(&sum->summands[i]); k++) {
            struct summand *first = &sum->summands[i];
            struct summand *second = &sum->summands[k];
            if (k == i || !is_pointer(second) || !second->factor || !first->factor)
                continue;
            if (first->name->type != second->name->type)
                return false;
            first->name =
                expression_binary(types, EXPRESSION_DIFFERENCE, first->name, second->name);
            second->factor += first->factor;
        }
    return true;
}

static formula append(struct types *types, formula sum, formula addend, bool is_subtracted)
{
    if (sum)
        return expression_binary(types, is_subtracted ? EXPRESSION_SUBTRACT : EXPRESSION_ADD, sum,
                                 addend);
    return is_subtracted ? expression_unary(types, EXPRESSION_NEGATE, addend) : addend;
}

/* Appends the summands whose factors have that sign, oldest first and without the sign. */
static formula append_summands(struct types *types, formula result, const struct sum *sum, int sign,
                               bool is_subtracted)
{
    for (size_t i = sum->count; i-- > 0;) {
        wide factor = sum->summands[i].factor * sign;
        formula addend = sum->summands[i].name;
        if (factor > 1)
            addend = expression_binary(types, EXPRESSION_MULTIPLY, expression_number(types, factor),
                                       addend);
        if (factor > 0)
            result = append(types, result, addend, is_subtracted);
    }
    return result;
}

static formula plus_constant(struct types *types, formula a, wide constant)
{
    formula number = expression_number(types, constant);
    return !a ? number : constant ? expression_binary(types, EXPRESSION_ADD, a, number) : a;
}

static formula word_number(const struct wording *wording, term a)
{
    struct types *types = wording->execution->types;
    struct sum sum = {0};
    if (!split_sum(wording, a, &sum) || !pair_pointers(types, &sum))
        return NULL;
    formula positive = append_summands(types, NULL, &sum, 1, false);
    if (!positive && sum.constant)
        return append_summands(types, expression_number(types, sum.constant), &sum, -1, true);
    return plus_constant(types, append_summands(types, positive, &sum, -1, true), sum.constant);
}

static bool compares_two_pointers(const struct sum *sum)
{
    const struct summand *summands = sum->summands;
    return sum->count == 2 && is_pointer(&summands[0]) &&
           summands[0].factor * summands[1].factor == -1 &&
           summands[0].name->type == summands[1].name->type;
}

/* An equation is about the moving part with the smallest factor: `bytes == 3 * i + 4`. */
static int sign_of_subject(const struct sum *sum)
{
    wide best = 0;
    for (size_t i = 0; i < sum->count; i++) {
        wide factor = sum->summands[i].factor;
        if (!best ||
            (factor && sum->summands[i].moves && wide_magnitude(factor) <= wide_magnitude(best)))
            best = factor;
    }
    return best < 0 ? -1 : 1;
}

formula word_relation(const struct wording *wording, term a, enum expression_kind kind, term b)
{
    struct types *types = wording->execution->types;
    struct sum sum = {0};
    if (!split_sum(wording, term_subtract(wording->execution->terms, a, b), &sum) || !sum.count)
        return NULL;
    wide slack = -sum.constant - (kind == EXPRESSION_LESS);
    bool is_equation = kind == EXPRESSION_EQUAL;
    bool is_bare = !slack || (slack == -1 && !is_equation);
    if (!(is_bare && compares_two_pointers(&sum)) && !pair_pointers(types, &sum))
        return NULL;
    int sign = is_equation ? sign_of_subject(&sum) : 1;
    formula left = append_summands(types, NULL, &sum, sign, false);
    formula right = append_summands(types, NULL, &sum, -sign, false);
    if (is_equation)
        return formula_binary(types, kind, left, plus_constant(types, right, slack * sign));
    if (slack == -1)
        return expression_binary(types, EXPRESSION_LESS, plus_constant(types, left, 0),
                                 plus_constant(types, right, 0));
    if (!left || (right && slack < 0))
        return formula_binary(types, EXPRESSION_LESS_EQUAL, plus_constant(types, left, -slack),
                              right);
    return expression_binary(types, EXPRESSION_LESS_EQUAL, left,
                             plus_constant(types, right, slack));
}

static formula word_conjunction(const struct wording *wording, const term *conjuncts, size_t count)
{
    expression_list worded = {0};
    for (size_t i = 0; i < count; i++)
        PUSH(wording->execution->arena, worded, word(wording, conjuncts[i]));
    return formula_all(wording->execution->types, worded);
}

static formula word_negation(const struct wording *wording, term a)
{
    struct execution *execution = wording->execution;
    if (a->kind == TERM_LESS_EQUAL)
        return word_relation(wording, a->operands[1], EXPRESSION_LESS, a->operands[0]);
    if (a->kind != TERM_AND)
        return formula_not(execution->types, word(wording, a));
    return formula_binary(execution->types, EXPRESSION_IMPLIES,
                          word_conjunction(wording, a->operands, a->count - 1),
                          word(wording, term_not(execution->terms, a->operands[a->count - 1])));
}

formula word(const struct wording *wording, term a)
{
    struct types *types = wording->execution->types;
    if (a->sort != SORT_TRUTH)
        return a->sort == SORT_INTEGER ? word_number(wording, a) : NULL;
    if (a->depth > 2 * DEEPEST_WORDED)
        return NULL;
    switch (a->kind) {
    case TERM_CONSTANT:
        return expression_truth(types, a->value != 0);
    case TERM_NOT:
        return word_negation(wording, a->operands[0]);
    case TERM_AND:
        return word_conjunction(wording, a->operands, a->count);
    case TERM_LESS_EQUAL:
        return word_relation(wording, a->operands[0], EXPRESSION_LESS_EQUAL, a->operands[1]);
    case TERM_EQUAL:
        if (a->operands[0]->sort == SORT_INTEGER)
            return word_relation(wording, a->operands[0], EXPRESSION_EQUAL, a->operands[1]);
        return formula_binary(types, EXPRESSION_EQUAL, word(wording, a->operands[0]),
                              word(wording, a->operands[1]));
    default:
        return word_operation(wording, a);
    }
}

static const struct variable *named(variable_list variables, const char *name)
{
    FOR_EACH (variable, variables)
        if (string_equal((*variable)->name, name))
            return *variable;
    return NULL;
}

static bool names_variable(formula a)
{
    return a->kind == EXPRESSION_VARIABLE || a->kind == EXPRESSION_ADDRESS ||
           a->kind == EXPRESSION_ASSIGNED;
}

static bool is_out_of_reach(const void *context, formula a)
{
    const struct statement *loop = context;
    if (a->kind == EXPRESSION_SAME_BLOCK || a->kind == EXPRESSION_HAS_TYPE)
        return true;
    if (!names_variable(a) || a->variable->storage == STORAGE_BOUND)
        return false;
    const struct variable *variable = a->variable;
    const struct variable *visible = named(loop->visible, variable->name);
    if (visible || variable->storage != STORAGE_GLOBAL)
        return visible != variable;
    return variable->is_literal || variable->is_static_local;
}

bool can_be_written(const struct wording *wording, formula a)
{
    return a && !formula_find(a, is_out_of_reach, wording->record->statement);
}

static bool has_name(const void *name, formula a)
{
    return (names_variable(a) || formula_binds(a)) && string_equal(a->variable->name, name);
}

const struct variable *new_bound_variable(const struct wording *wording, const struct type *type,
                                          const char *wish, formula body)
{
    struct execution *execution = wording->execution;
    struct arena *arena = execution->types->arena;
    const char *name = wish;
    for (unsigned suffix = 0;
         named(wording->record->statement->visible, name) ||
         named(execution->memory.globals, name) || (body && formula_find(body, has_name, name));
         suffix++)
        name = suffix ? string_format(arena, "k%u", suffix) : "k";
    struct variable *variable = NEW(arena, struct variable);
    *variable = (struct variable){name, type, .storage = STORAGE_BOUND};
    return variable;
}
