/* Checks for undefined behaviour that the sanitizers may miss: a compiler can fold the operation
 * away, and AddressSanitizer knows nothing of members. They need a copy of the source, which
 * does not follow a fix, so they are left out where the sanitizers are sure to report. */
#include "program/walk.h"
#include "verify/reproducer/draft.h"

#include <ctype.h>
#include <string.h>

enum {
    RED_ZONE_BYTES = 16 /* the least that AddressSanitizer leaves around an object */
};

const struct expression *access_guarded_by(const struct clause *clause)
{
    const struct expression *formula = clause->kind == CHECK_MEMORY ? clause->formula : NULL;
    while (formula && (formula->kind == EXPRESSION_IMPLIES || formula->kind == EXPRESSION_OR))
        formula = formula->b;
    bool is_access =
        formula && (formula->kind == EXPRESSION_VALID || formula->kind == EXPRESSION_VALID_READ);
    return is_access ? formula : NULL;
}

static bool is_among(const struct lexeme *token, const char *characters)
{
    return token->end - token->start == 1 && strchr(characters, *token->start);
}

/* The stretch with the parentheses around it, other than those of a call or an `if`. */
static struct stretch with_parentheses(struct stretch stretch)
{
    while (stretch.first - stretch.file->tokens.items > 2 && lexeme_is(stretch.first - 1, "(") &&
           lexeme_is(stretch.last + 1, ")") &&
           (ispunct((unsigned char)*stretch.first[-2].start) ||
            lexeme_is(stretch.first - 2, "return"))) {
        stretch.first--;
        stretch.last++;
    }
    return stretch;
}

static bool is_discarded(struct stretch stretch)
{
    stretch = with_parentheses(stretch);
    return is_among(stretch.first - 1, ";{})") && lexeme_is(stretch.last + 1, ";");
}

/* -fsanitize=bounds knows the length of an array that is subscripted, unless it ends a record. */
static bool has_known_length(const struct expression *address)
{
    if (address->kind != EXPRESSION_OFFSET || address->a->kind != EXPRESSION_DECAY)
        return false;
    const struct expression *array = address->a->a;
    return array->kind != EXPRESSION_MEMBER ||
           array->field->index + 1 < array->field->record->fields.count;
}

static bool is_past_red_zone(struct place stray)
{
    wide distance = stray.index < 0 ? -stray.index : stray.index - stray.region->length + 1;
    return distance > 1 && distance * stray.region->type->size > RED_ZONE_BYTES;
}

static void probe_access(struct draft *draft, struct stretch stretch,
                         const struct expression *access)
{
    struct place stray = draft->stray;
    const struct region *outer =
        stray.region && stray.region->parent ? stray.region->parent->region : NULL;
    bool leaves_member = outer && (outer->parent || outer->type->kind == TYPE_RECORD) &&
                         (stray.index < 0 || stray.index >= stray.region->length) &&
                         names_reach(&draft->names, outer);
    bool may_be_missed = (leaves_member || (stray.region && is_past_red_zone(stray))) &&
                         !has_known_length(access->a);
    if ((!may_be_missed && !is_discarded(stretch)) ||
        (access->a->kind == EXPRESSION_MEMBER && access->a->field->is_bit_field))
        return;
    const char *condition = access->kind == EXPRESSION_VALID ? "katlint_writable(katlint_cell)"
                                                             : "katlint_readable(katlint_cell)";
    if (may_be_missed && names_reach(&draft->names, stray.region)) {
        text_append(&draft->declarations, "static const void *katlint_outside;\n");
        text_printf(&draft->setup, "    katlint_outside = %s;\n",
                    name_of_address(&draft->names, stray));
        condition =
            string_format(draft->arena, "%s && katlint_cell.start != katlint_outside", condition);
    }
    sources_wrap(&draft->sources, stretch, "KATLINT_ACCESS(",
                 string_format(draft->arena, ", %s)", probes_check(draft, condition)));
}

struct narrowing {
    unsigned line;
    bool is_found;
};

static void find_narrowing(void *context, const struct statement *statement)
{
    struct narrowing *narrowing = context;
    narrowing->is_found |= statement->position.line == narrowing->line && statement->value &&
                           statement->value->kind == EXPRESSION_WRAP;
}

/* Whether the result is stored or returned as it is, or is a sum that is then divided. */
static bool is_kept_whole(const struct draft *draft, struct stretch stretch)
{
    stretch = with_parentheses(stretch);
    const struct lexeme *before = stretch.first - 1, *after = stretch.last + 1;
    struct narrowing narrowing = {draft->breach.clause->position.line, false};
    walk_statements(draft->breach.function->body, find_narrowing, &narrowing);
    bool is_halved = lexeme_is(after, "/") && !strchr(draft->breach.clause->text, '*');
    bool is_assigned = lexeme_is(before, "=") && !is_among(before - 1, "=!<>");
    return (is_assigned || lexeme_is(before, "return")) && (is_among(after, ";,") || is_halved) &&
           !narrowing.is_found;
}

static void find_temporary(void *context, const struct expression *expression)
{
    bool is_variable =
        expression->kind == EXPRESSION_VARIABLE || expression->kind == EXPRESSION_ADDRESS;
    if (is_variable && expression->variable->storage == STORAGE_TEMPORARY)
        *(bool *)context = true;
    walk_operands(expression, find_temporary, context);
}

/* As against the one store of a compound assignment, which comes after its operation. */
static bool has_inner_assignment(struct stretch stretch)
{
    int depth = 0, stores = 0;
    for (const struct lexeme *token = stretch.first; token <= stretch.last; token++) {
        depth += is_among(token, "([") - is_among(token, ")]");
        if (lexeme_is(token, "=") && (depth || stores++))
            return true;
    }
    return false;
}

/* The formula speaks of the state after the operands' side effects, and the check runs before. */
static void probe_operation(struct draft *draft, struct stretch stretch)
{
    const struct clause *clause = draft->breach.clause;
    bool has_effects =
        strstr(clause->text, "++") || strstr(clause->text, "--") || has_inner_assignment(stretch);
    find_temporary(&has_effects, clause->formula);
    if (has_effects || (clause->kind != CHECK_MEMORY && is_kept_whole(draft, stretch)))
        return;
    const char *check = probes_check(draft, c_formula(&draft->translator, clause->formula, NULL));
    sources_wrap(&draft->sources, stretch, string_format(draft->arena, "(%s, ", check), ")");
}

void probes_write_undefined(struct draft *draft)
{
    const struct clause *clause = draft->breach.clause;
    const struct expression *access = access_guarded_by(clause);
    struct stretch stretch = sources_stretch(&draft->sources, clause->position);
    if (!stretch.file || clause->kind == CHECK_UNINITIALIZED)
        return;
    if (access)
        probe_access(draft, stretch, access);
    else
        probe_operation(draft, stretch);
}
