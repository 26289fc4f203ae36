#include "verify/compare/replay/parting.h"

#include "support/text.h"

struct comparer {
    struct arena *arena;
    const struct linkage *linkage;
    struct input *input;
    struct parting *parting;
    bool is_strict; /* what only one side knows differs too */
};

static bool samples_differ(const struct comparer *comparer, const struct sample *old,
                           const struct sample *new);

static bool lists_differ(const struct comparer *comparer, sample_list old, sample_list new)
{
    for (size_t i = 0; i < old.count && i < new.count; i++) {
        if (old.items[i].type->kind != new.items[i].type->kind)
            return comparer->is_strict;
        if (samples_differ(comparer, &old.items[i], &new.items[i]))
            return true;
    }
    return false;
}

/* Whether the other side has no such object, so that another may stand in for it. */
static bool is_own(const struct comparer *comparer, struct region *region)
{
    const struct variable *global = region ? region_root(region)->variable : NULL;
    return region_is_internal(region) || (global && linked_is_one_sided(comparer->linkage, global));
}

/* Through `...` an integer may go with either sign (C11 7.16.1.1p2). */
static bool numbers_differ(const struct sample *old, const struct sample *new)
{
    wide distance = old->place.index - new->place.index;
    bool share_width = old->type->bits && old->type->bits == new->type->bits;
    return (share_width ? wide_wrap(distance, old->type->bits, false) : distance) != 0;
}

static bool samples_differ(const struct comparer *comparer, const struct sample *old,
                           const struct sample *new)
{
    if (!old->is_known || !new->is_known)
        return comparer->is_strict && old->is_known != new->is_known;
    if (old->is_text && new->is_text)
        return lists_differ(comparer, old->contents, new->contents);
    bool are_own = is_own(comparer, old->place.region) && is_own(comparer, new->place.region);
    if (old->place.region == new->place.region ? numbers_differ(old, new) : !are_own)
        return true;
    return lists_differ(comparer, old->contents, new->contents);
}

static struct datum *datum_at(const struct comparer *comparer, const struct sample *sample)
{
    return input_datum(comparer->input, sample->cell.region, (int64_t)sample->cell.index);
}

/* What a side that has not written the cell still has there. */
static const struct sample *first_value(const struct comparer *comparer,
                                        const struct sample *written)
{
    struct datum *datum = datum_at(comparer, written);
    const struct type *type = written->type;
    struct sample *sample = NEW(comparer->arena, struct sample);
    *sample = (struct sample){type, type->kind != TYPE_OPAQUE, .cell = written->cell};
    if (sample->is_known)
        input_read(comparer->input, datum, NULL);
    if (type->kind == TYPE_MACHINE)
        sample->place.index = wide_wrap(datum->number, type->bits, type->is_signed);
    else if (datum->target)
        sample->place = (struct place){datum->target, datum->number};
    return sample;
}

/* No other unit can name a static, so it counts at a call only if that is given its address. */
static bool is_in_sight(const struct comparer *comparer, const struct sample *sample,
                        const struct deed *deed)
{
    const struct region *root = region_root(sample->cell.region);
    if (!root->variable || !root->variable->is_static)
        return true;
    bool is_given = deed->kind == DEED_RETURN;
    FOR_EACH (operand, deed->before.operands)
        is_given |= operand->place.region && region_root(operand->place.region) == root;
    return is_given && !linked_is_one_sided(comparer->linkage, root->variable);
}

static bool cells_differ(const struct comparer *comparer, const struct sample *const *cells)
{
    FOR_SIDES (side)
        comparer->parting->cells[side] =
            cells[side] ? cells[side] : first_value(comparer, cells[other_side(side)]);
    return samples_differ(comparer, comparer->parting->cells[SIDE_OLD],
                          comparer->parting->cells[SIDE_NEW]);
}

static bool memories_differ(const struct comparer *comparer, const sample_list *memories,
                            const struct deed *deed)
{
    struct table written[SIDE_COUNT] = {0};
    FOR_SIDES (side)
        FOR_EACH (sample, memories[side])
            table_put_pointer(comparer->arena, &written[side], datum_at(comparer, sample), sample);
    FOR_SIDES (side)
        FOR_EACH (sample, memories[side]) {
            const struct datum *datum = datum_at(comparer, sample);
            const struct sample *cells[] = {table_get_pointer(&written[SIDE_OLD], datum),
                                            table_get_pointer(&written[SIDE_NEW], datum)};
            if (is_in_sight(comparer, sample, deed) && cells_differ(comparer, cells))
                return true;
        }
    comparer->parting->cells[SIDE_OLD] = comparer->parting->cells[SIDE_NEW] = NULL;
    return false;
}

static bool deeds_are_alike(const struct deed *old, const struct deed *new)
{
    return old->kind == new->kind && old->before.operands.count == new->before.operands.count &&
           (old->kind != DEED_CALL ||
            string_equal(old->statement->callee->name, new->statement->callee->name));
}

static bool sees_memory(const struct deed *deed)
{
    enum builtin builtin =
        deed->kind == DEED_CALL ? deed->statement->callee->builtin : BUILTIN_NONE;
    return builtin == BUILTIN_NONE || builtin == BUILTIN_EXIT;
}

static bool sights_differ(const struct comparer *comparer, const struct deed *deed,
                          const struct sight *old, const struct sight *new)
{
    return lists_differ(comparer, old->operands, new->operands) ||
           (sees_memory(deed) &&
            memories_differ(comparer, (sample_list[]){old->memory, new->memory}, deed));
}

bool find_parting(struct arena *arena, const struct linkage *linkage, struct input *input,
                  const struct trace traces[SIDE_COUNT], struct parting *parting)
{
    struct comparer comparer = {arena, linkage, input, parting, false};
    struct comparer strict = {arena, linkage, input, parting, true};
    if (traces[SIDE_OLD].run.outcome != OUTCOME_FINISHED)
        return false;
    for (size_t i = 0; i < traces[SIDE_OLD].deeds.count && i < traces[SIDE_NEW].deeds.count; i++) {
        const struct deed *old = &traces[SIDE_OLD].deeds.items[i];
        const struct deed *new = &traces[SIDE_NEW].deeds.items[i];
        *parting = (struct parting){traces, .deed = i};
        if (!deeds_are_alike(old, new) || sights_differ(&comparer, old, &old->before, &new->before))
            return true;
        /* The input says what a call writes to the nth cell on offer, which may not be one cell on
         * both sides. Then it has not been the same function, and the runs show nothing. */
        if (sights_differ(&strict, old, &old->after, &new->after))
            return false;
    }
    return false;
}
