#include "verify/reproducer/formula.h"

#include "program/interpreter/bounds.h"

#include <inttypes.h>
#include <string.h>

#define FORMAT(translator, ...) string_format((translator)->arena, __VA_ARGS__)

static const char unsure[] = "(katlint_unsure = 1)";

static const char *const signs[EXPRESSION_APPLY + 1] = {
    [EXPRESSION_ADD] = "+",         [EXPRESSION_SUBTRACT] = "-",  [EXPRESSION_MULTIPLY] = "*",
    [EXPRESSION_DIVIDE] = "/",      [EXPRESSION_REMAINDER] = "%", [EXPRESSION_BIT_AND] = "&",
    [EXPRESSION_BIT_OR] = "|",      [EXPRESSION_BIT_XOR] = "^",   [EXPRESSION_LESS] = "<",
    [EXPRESSION_LESS_EQUAL] = "<=", [EXPRESSION_AND] = "&&",      [EXPRESSION_OR] = "||",
    [EXPRESSION_OFFSET] = "+",
};

const char *c_type(struct arena *arena, const struct type *type)
{
    switch (type->kind) {
    case TYPE_TRUTH:
        return "int";
    case TYPE_INTEGER:
        return "logic_int";
    case TYPE_POINTER:
        return c_declaration(arena, type->target, "*");
    case TYPE_ARRAY:
        return string_format(arena, "__typeof__(%s[%" PRId64 "])", c_type(arena, type->target),
                             type->length > 0 ? type->length : 1);
    default:
        /* A bit-field, a function and a record without a name cannot be written. */
        if (type->kind == TYPE_MACHINE && strchr(type->name, ':'))
            return "long long";
        return strchr(type->name, '(') ? "void" : type->name;
    }
}

const char *c_declaration(struct arena *arena, const struct type *type, const char *name)
{
    return string_format(arena, "%s%s%s", c_type(arena, type),
                         type->kind == TYPE_POINTER ? "" : " ", name);
}

const char *c_number(struct arena *arena, wide value)
{
    if (value > -(wide)INT64_MAX && value <= UINT64_MAX)
        return string_format(arena, value > INT64_MAX ? "%sU" : "%s", wide_string(arena, value));
    return string_format(arena, "((logic_int)%" PRId64 " * ((logic_int)1 << 64) + %" PRIu64 "U)",
                         (int64_t)(value >> 64), (uint64_t)value);
}

const char *c_formal(const struct translator *translator, const struct variable *formal)
{
    return *formal->name == '\\'
               ? "katlint_result"
               : FORMAT(translator, "%s%s", translator->formal_prefix, formal->name);
}

const char *c_state(struct translator *translator, const struct label *label)
{
    if (label->kind == LABEL_PARAMETER)
        return FORMAT(translator, "state_%u", label->index);
    if (label->kind == LABEL_HERE || (label->kind == LABEL_PRE && translator->is_on_entry))
        return NULL;
    bool is_known = false;
    FOR_EACH (used, translator->labels)
        is_known |= string_equal((*used)->name, label->name);
    if (!is_known)
        PUSH(translator->arena, translator->labels, label);
    return FORMAT(translator, "&katlint_at_%s", label->name);
}

void translator_use_local(struct translator *translator, const struct variable *local)
{
    FOR_EACH (used, translator->locals)
        if (*used == local)
            return;
    PUSH(translator->arena, translator->locals, local);
}

static const char *name_of(struct translator *translator, const struct variable *variable)
{
    if (variable->storage == STORAGE_FORMAL)
        return c_formal(translator, variable);
    if (variable->storage == STORAGE_BOUND)
        return FORMAT(translator, "%s_", variable->name);
    if (variable->storage != STORAGE_GLOBAL || variable->is_static_local)
        translator_use_local(translator, variable);
    return variable->name;
}

static const char *in_state(struct translator *translator, const char *object, const char *state)
{
    return state ? FORMAT(translator, "KATLINT_AT(%s, %s)", state, object) : object;
}

static const char *with_member(struct translator *translator, const char *record,
                               const struct field *field)
{
    return *field->name ? FORMAT(translator, "%s.%s", record, field->name) : record;
}

/* The pointer is computed in `state`, and what it points to is read in `memory`. */
static const char *object_at(struct translator *translator, const struct expression *pointer,
                             const char *state, const char *memory)
{
    if (pointer->kind == EXPRESSION_MEMBER)
        return with_member(translator, object_at(translator, pointer->a, state, memory),
                           pointer->field);
    const char *object;
    if (pointer->kind == EXPRESSION_ADDRESS)
        object = name_of(translator, pointer->variable);
    else if (pointer->kind == EXPRESSION_OFFSET)
        object = FORMAT(translator, "%s[%s]", c_formula(translator, pointer->a, state),
                        c_formula(translator, pointer->b, state));
    else
        object = FORMAT(translator, "(*%s)", c_formula(translator, pointer, state));
    return in_state(translator, object, memory);
}

static const char *widened(struct translator *translator, const struct type *type, const char *text)
{
    return type->kind == TYPE_MACHINE ? FORMAT(translator, "(logic_int)%s", text) : text;
}

static const char *read_of(struct translator *translator, const struct expression *read,
                           const char *state)
{
    if (read->kind == EXPRESSION_LOAD)
        return object_at(translator, read->a, state, state);
    if (read->kind == EXPRESSION_FIELD)
        return with_member(translator, c_formula(translator, read->a, state), read->field);
    if (read->kind == EXPRESSION_ELEMENT)
        return FORMAT(translator, "%s[%s]", c_formula(translator, read->a, state),
                      c_formula(translator, read->b, state));
    bool changes = read->variable->storage < STORAGE_FORMAL;
    return in_state(translator, name_of(translator, read->variable), changes ? state : NULL);
}

static const char *equality(struct translator *translator, const struct type *type, const char *a,
                            const char *b)
{
    if (type->kind == TYPE_POINTER)
        return FORMAT(translator, "((void *)%s == (void *)%s)", a, b);
    if (type->kind == TYPE_TRUTH)
        return FORMAT(translator, "(!%s == !%s)", a, b);
    if (type->kind == TYPE_ARRAY)
        return FORMAT(translator, "!__builtin_memcmp(%s, %s, sizeof %s)", a, b, a);
    if (type->kind != TYPE_RECORD)
        return type->kind == TYPE_OPAQUE ? unsure : FORMAT(translator, "(%s == %s)", a, b);
    const char *all = "1";
    FOR_EACH (field, type->fields)
        all = FORMAT(translator, "%s && %s", all,
                     equality(translator, (*field)->type, with_member(translator, a, *field),
                              with_member(translator, b, *field)));
    return FORMAT(translator, "(%s)", all);
}

/* Under a wrap only the low bits count, so a product need not fit. */
static const char *modular(struct translator *translator, const struct expression *expression,
                           const char *state)
{
    if (expression->kind != EXPRESSION_MULTIPLY)
        return c_formula(translator, expression, state);
    return FORMAT(translator, "katlint_times(%s, %s)", modular(translator, expression->a, state),
                  modular(translator, expression->b, state));
}

static const char *binary(struct translator *translator, const struct expression *expression,
                          const char *state)
{
    const char *a = c_formula(translator, expression->a, state);
    const char *b = c_formula(translator, expression->b, state);
    switch (expression->kind) {
    case EXPRESSION_SHIFT_LEFT:
        return FORMAT(translator, "katlint_shift(%s, %s)", a, b);
    case EXPRESSION_SHIFT_RIGHT:
        return FORMAT(translator, "katlint_shift(%s, -(%s))", a, b);
    case EXPRESSION_EQUAL:
        return equality(translator, expression->a->type, a, b);
    case EXPRESSION_IMPLIES:
        return FORMAT(translator, "(!%s || %s)", a, b);
    case EXPRESSION_DIFFERENCE:
        return FORMAT(translator, "(logic_int)(%s - %s)", a, b);
    case EXPRESSION_SAME_BLOCK:
    case EXPRESSION_SAME_OBJECT:
        return FORMAT(translator, "(katlint_block(%s).start == katlint_block(%s).start)", a, b);
    default:
        break;
    }
    if (expression->kind <= EXPRESSION_BIT_XOR && !string_starts_with(a, "(logic_int)"))
        a = FORMAT(translator, "(logic_int)%s", a);
    return FORMAT(translator, "(%s %s %s)", a, signs[expression->kind], b);
}

static bool has_range(const struct expression *location)
{
    for (; expression_is_step(location); location = location->a)
        if (location->kind == EXPRESSION_OFFSET && location->b->kind == EXPRESSION_RANGE)
            return true;
    return false;
}

const char *c_range(struct translator *translator, const struct expression *location,
                    const char *state)
{
    if (location->kind == EXPRESSION_MEMBER && location->field->is_bit_field)
        location = location->a;
    if (!has_range(location))
        return FORMAT(translator, "KATLINT_CELLS(%s, 0, 0)",
                      c_formula(translator, location, state));
    const struct expression *range = location->b;
    if (location->kind != EXPRESSION_OFFSET || has_range(location->a) || !range->a || !range->b)
        return NULL;
    return FORMAT(translator, "KATLINT_CELLS(%s, %s, %s)",
                  c_formula(translator, location->a, state), c_formula(translator, range->a, state),
                  c_formula(translator, range->b, state));
}

static const char *on_locations(struct translator *translator, const struct expression *formula,
                                const char *state)
{
    const char *a = c_range(translator, formula->a, state);
    const char *b = formula->b ? c_range(translator, formula->b, state) : a;
    if (!a || !b)
        return unsure;
    if (formula->kind == EXPRESSION_SEPARATED)
        return FORMAT(translator, "!katlint_overlap(%s, %s)", a, b);
    return FORMAT(translator, "katlint_%s(%s)",
                  formula->kind == EXPRESSION_VALID ? "writable" : "readable", a);
}

/* An array has its own length. Otherwise the bounds are those of the whole object. */
static const char *in_bounds(struct translator *translator, const struct expression *pointer,
                             const char *state)
{
    if (pointer->kind != EXPRESSION_OFFSET)
        return unsure;
    const struct expression *base = pointer->a;
    const char *index = c_formula(translator, pointer->b, state);
    if (base->kind == EXPRESSION_DECAY && base->a->type->target->length != UNKNOWN_LENGTH)
        return FORMAT(translator, "(0 <= %s && %s <= %" PRId64 ")", index, index,
                      base->a->type->target->length);
    const char *start = c_formula(translator, base, state);
    return FORMAT(translator, "katlint_stays_inside(%s, (logic_int)%s * sizeof *%s)", start, index,
                  start);
}

static const char *on_pointer(struct translator *translator, const struct expression *expression,
                              const char *state)
{
    const char *a = c_formula(translator, expression->a, state);
    if (expression->kind == EXPRESSION_IN_BOUNDS)
        return in_bounds(translator, expression->a, state);
    if (expression->kind == EXPRESSION_BYTE_LENGTH)
        return FORMAT(translator, "katlint_block(%s).size", a);
    return FORMAT(translator, "(logic_int)((const char *)%s - katlint_block(%s).start)", a, a);
}

/* The tightest of the bounds, and of the type's own; NULL if there is none. */
static const char *tightest(struct translator *translator, expression_list bounds, const char *own,
                            const char *sign, const char *state)
{
    const char *best = own;
    FOR_EACH (bound, bounds) {
        const char *next = c_formula(translator, *bound, state);
        best =
            best ? FORMAT(translator, "(%s %s %s ? %s : %s)", next, sign, best, next, best) : next;
    }
    return best;
}

/* Like the interpreter, it looks at a sample of the values if there are too many. */
static const char *quantifier(struct translator *translator, const struct expression *formula,
                              const char *state)
{
    struct arena *arena = translator->arena;
    const struct type *type = formula->variable->type;
    if (!type_is_number(type) && type->kind != TYPE_TRUTH)
        return unsure;
    struct bounds bounds = quantifier_bounds(arena, translator->types, formula);
    const char *low = type->kind == TYPE_TRUTH ? "0" : NULL, *high = low ? "1" : NULL;
    if (type->kind == TYPE_MACHINE && (bounds.lows.count || type->bits <= 16 || !type->is_signed))
        low = c_number(arena, type_minimum(type));
    if (type->kind == TYPE_MACHINE && (bounds.highs.count || type->bits <= 16))
        high = c_number(arena, type_maximum(type));
    low = tightest(translator, bounds.lows, low, ">", state);
    high = tightest(translator, bounds.highs, high, "<", state);
    bool is_sample = !low || !high;
    if (!low)
        low = high ? FORMAT(translator, "%s - %d", high, SAMPLED_VALUES - 1)
                   : c_number(arena, -SAMPLED_VALUES / 2);
    if (!high)
        high = FORMAT(translator, "(logic_int)%s + %d", low, SAMPLED_VALUES - 1);
    const char *name = name_of(translator, formula->variable);
    const char *negation = formula->kind == EXPRESSION_FORALL ? "!" : "";
    return FORMAT(translator,
                  "({ int found_ = 0; for (logic_int %s = %s; !found_ && %s <= %s; %s++) "
                  "found_ = %s%s; %s%sfound_; })",
                  name, low, name, high, name, negation, c_formula(translator, formula->a, state),
                  is_sample ? "katlint_unsure |= !found_; " : "", negation);
}

static const char *symbol_name(struct translator *translator, const struct logic_symbol *symbol)
{
    size_t overloads = 0, place = 0;
    for (; place < translator->symbols.count && translator->symbols.items[place] != symbol; place++)
        overloads += string_equal(translator->symbols.items[place]->name, symbol->name);
    if (place == translator->symbols.count)
        PUSH(translator->arena, translator->symbols, symbol);
    char *name = overloads ? FORMAT(translator, "acsl_%s_%zu", symbol->name, overloads + 1)
                           : FORMAT(translator, "acsl_%s", symbol->name);
    for (char *odd; (odd = strpbrk(name, "\\:'"));)
        *odd = '_';
    return name;
}

static const char *unsure_value(struct translator *translator, const struct type *type)
{
    if (type_is_aggregate(type))
        return FORMAT(translator, "(%s, (%s){0})", unsure, c_type(translator->arena, type));
    return FORMAT(translator, "(%s, (%s)0)", unsure, c_type(translator->arena, type));
}

static const char *application_of(struct translator *translator,
                                  const struct application *application, const char *state)
{
    const struct logic_symbol *symbol = application->symbol;
    if (!symbol->body || type_is_aggregate(symbol->result))
        return unsure_value(translator, symbol->result);
    struct text arguments = {.arena = translator->arena};
    FOR_EACH (label, application->labels) {
        const char *at = c_state(translator, *label);
        text_printf(&arguments, ", %s", at ? at : "0");
    }
    FOR_EACH (argument, application->arguments) {
        const struct type *type = (*argument)->type;
        text_printf(&arguments, ", %s%s",
                    type_is_aggregate(type)      ? "(void *)&"
                    : type->kind == TYPE_POINTER ? "(void *)"
                                                 : "",
                    c_formula(translator, *argument, state));
    }
    const char *call = FORMAT(translator, "%s(%s)", symbol_name(translator, symbol),
                              arguments.length ? arguments.bytes + 2 : "");
    return symbol->result->kind == TYPE_POINTER
               ? FORMAT(translator, "((%s)%s)", c_type(translator->arena, symbol->result), call)
               : call;
}

static const char *binder(struct translator *translator, const struct expression *expression,
                          const char *state)
{
    if (expression->kind == EXPRESSION_AT)
        return c_formula(translator, expression->a, c_state(translator, expression->label));
    if (expression->kind == EXPRESSION_APPLY)
        return application_of(translator, expression->application, state);
    if (expression->kind != EXPRESSION_LET)
        return quantifier(translator, expression, state);
    return FORMAT(translator, "({ __auto_type bound_ = %s; __auto_type %s = bound_; %s; })",
                  c_formula(translator, expression->a, state),
                  name_of(translator, expression->variable),
                  c_formula(translator, expression->b, state));
}

static const char *constant(struct translator *translator, const struct expression *expression)
{
    const char *type = c_type(translator->arena, expression->type);
    if (expression->kind == EXPRESSION_ZERO)
        return FORMAT(translator, type_is_aggregate(expression->type) ? "(%s){0}" : "((%s)0)",
                      type);
    const char *digits = c_number(translator->arena, expression->value);
    bool is_int = expression->value >= 0 && expression->value <= INT32_MAX;
    return is_int ? digits : FORMAT(translator, "(logic_int)%s", digits);
}

const char *c_formula(struct translator *translator, const struct expression *expression,
                      const char *state)
{
    const struct expression *a = expression->a;
    const struct type *type = expression->type;
    switch (expression->kind) {
    case EXPRESSION_CONSTANT:
    case EXPRESSION_ZERO:
        return constant(translator, expression);
    case EXPRESSION_VARIABLE:
    case EXPRESSION_LOAD:
    case EXPRESSION_FIELD:
    case EXPRESSION_ELEMENT:
        return widened(translator, type, read_of(translator, expression, state));
    case EXPRESSION_NEGATE:
        return FORMAT(translator, "(-%s)", c_formula(translator, a, state));
    case EXPRESSION_BIT_NOT:
        return FORMAT(translator, "~%s", c_formula(translator, a, state));
    case EXPRESSION_NOT:
        return FORMAT(translator, "!%s", c_formula(translator, a, state));
    case EXPRESSION_WRAP:
        return FORMAT(translator, "katlint_wrap(%s, %u, %d)", modular(translator, a, state),
                      type->bits, type->is_signed);
    case EXPRESSION_CONDITIONAL:
        return FORMAT(translator, "(%s ? %s : %s)", c_formula(translator, a, state),
                      c_formula(translator, expression->b, state),
                      c_formula(translator, expression->c, state));
    case EXPRESSION_ADDRESS:
    case EXPRESSION_MEMBER:
        return FORMAT(translator, "(&%s)", object_at(translator, expression, state, NULL));
    case EXPRESSION_DECAY:
        return FORMAT(translator, "(%s + 0)", object_at(translator, a, state, NULL));
    case EXPRESSION_CAST:
        return FORMAT(translator, "((%s)%s)", c_type(translator->arena, type),
                      c_formula(translator, a, state));
    case EXPRESSION_VALID:
    case EXPRESSION_VALID_READ:
    case EXPRESSION_INITIALIZED:
    case EXPRESSION_SEPARATED:
        return on_locations(translator, expression, state);
    case EXPRESSION_IN_BOUNDS:
    case EXPRESSION_BYTE_OFFSET:
    case EXPRESSION_BYTE_LENGTH:
        return on_pointer(translator, expression, state);
    case EXPRESSION_RANGE:

    case EXPRESSION_HAS_TYPE:
    case EXPRESSION_ASSIGNED:
        return unsure;
    default:
        return expression->kind >= EXPRESSION_FORALL ? binder(translator, expression, state)
                                                     : binary(translator, expression, state);
    }
}

static const char *plain_type(const struct type *type)
{
    if (type->kind == TYPE_POINTER || type_is_aggregate(type))
        return "void *";
    return type->kind == TYPE_TRUTH ? "int " : "logic_int ";
}

static void define_symbol(struct translator *translator, const struct logic_symbol *symbol,
                          struct text *prototypes, struct text *definitions)
{
    struct text parameters = {.arena = translator->arena}, typed = parameters;
    for (unsigned i = 0; i < symbol->label_count; i++)
        text_printf(&parameters, ", const struct katlint_state *state_%u", i);
    FOR_EACH (parameter, symbol->parameters) {
        const struct type *type = (*parameter)->type;
        const char *name = name_of(translator, *parameter);
        bool is_untyped = type->kind == TYPE_POINTER || type_is_aggregate(type);
        text_printf(&parameters, ", %s%s%s", plain_type(type), name, is_untyped ? "untyped" : "");
        if (type->kind == TYPE_RECORD)
            text_printf(&typed, "    %s = *(%s *)%suntyped;\n",
                        c_declaration(translator->arena, type, name), type->name, name);
        else if (is_untyped)
            text_printf(&typed, "    %s *%s = %suntyped;\n",
                        c_type(translator->arena, type->target), name, name);
    }
    const char *heading =
        FORMAT(translator, "static %s%s(%s)", plain_type(symbol->result),
               symbol_name(translator, symbol), parameters.length ? parameters.bytes + 2 : "void");
    text_printf(prototypes, "%s;\n", heading);
    text_printf(definitions, "%s\n{\n%s    return %s;\n}\n\n", heading, text_string(&typed),
                c_formula(translator, symbol->body, symbol->label_count ? "state_0" : NULL));
}

void c_logic(struct translator *translator, struct text *prototypes, struct text *definitions)
{
    for (size_t i = 0; i < translator->symbols.count; i++)
        define_symbol(translator, translator->symbols.items[i], prototypes, definitions);
}
