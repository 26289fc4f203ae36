/* A parting in words: the input, the place, and what each side then does. */
#include "support/text.h"
#include "verify/compare/replay/parting.h"
#include "verify/refute/names.h"

enum {
    MOST_SCALARS_SHOWN = 8,
    MOST_SHARED_DEEDS_SHOWN = 8,
};

static const char *sample_words(const struct names *names, const struct sample *sample);

static const char *list_words(const struct names *names, sample_list samples, size_t most)
{
    struct text text = {.arena = names->arena};
    for (size_t i = 0; i < samples.count && i <= most; i++)
        text_printf(&text, "%s%s", i ? ", " : "",
                    i < most ? sample_words(names, &samples.items[i]) : "...");
    return text_string(&text);
}

static const char *sample_words(const struct names *names, const struct sample *sample)
{
    struct arena *arena = names->arena;
    if (!sample->is_known)
        return "?";
    const char *contents = list_words(names, sample->contents, MOST_SCALARS_SHOWN);
    if (type_is_aggregate(sample->type))
        return string_format(arena, "{%s}", contents);
    if (sample->type->kind != TYPE_POINTER)
        return wide_string(arena, sample->place.index);
    const char *address = name_of_address(names, sample->place);
    const struct variable *object =
        sample->contents.count ? region_root(sample->place.region)->variable : NULL;
    if (!sample->contents.count || (object && object->is_literal))
        return address;
    return string_format(arena, "%s -> {%s}", address, contents);
}

static const char *deed_words(const struct names *names, const struct trace *trace,
                              const struct deed *deed)
{
    struct arena *arena = names->arena;
    sample_list operands = deed->before.operands;
    const char *all = list_words(names, operands, operands.count);
    switch (deed->kind) {
    case DEED_CALL:
        if (deed->statement->callee->builtin == BUILTIN_ABORT &&
            string_equal(deed->statement->callee->name, "assert"))
            return "fails an assertion";
        return string_format(arena, "calls %s(%s)", deed->statement->callee->name, all);
    case DEED_VOLATILE_READ:
        return string_format(arena, "reads the volatile %s",
                             name_of_cell(names, operands.items[0].place));
    case DEED_VOLATILE_WRITE:
        return string_format(arena, "writes %s to the volatile %s",
                             sample_words(names, &operands.items[1]),
                             name_of_cell(names, operands.items[0].place));
    case DEED_RETURN:
        return string_format(arena, "returns%s%s", operands.count ? " " : "", all);
    default: {
        const struct clause *clause = trace->run.failure.clause;
        if (clause->failure)
            return string_format(arena, "has undefined behaviour: %s", clause->failure);
        return string_format(arena, "has undefined behaviour in '%s'",
                             deed->statement->text ? deed->statement->text : clause->text);
    }
    }
}

struct teller {
    struct names names;
    const struct function *const *functions;
    const struct parting *parting;
    struct counterexample *story;
};

static void tell(struct teller *teller, struct position position, const char *text)
{
    PUSH(teller->names.arena, teller->story->path, {.message = {position, text}});
}

static struct position position_of(const struct teller *teller, enum side side, size_t index)
{
    const struct trace *trace = &teller->parting->traces[side];
    const struct deed *deed = &trace->deeds.items[index];
    if (deed->kind == DEED_FAULT && trace->run.failure.clause->position.line)
        return trace->run.failure.clause->position;
    return deed->statement && deed->statement->position.line ? deed->statement->position
                                                             : teller->functions[side]->position;
}

static const struct sample *find_cell(sample_list memory, struct place cell)
{
    FOR_EACH (sample, memory)
        if (sample->cell.region == cell.region && sample->cell.index == cell.index)
            return sample;
    return NULL;
}

static void add_changes(struct teller *teller, struct text *text, sample_list before,
                        sample_list after)
{
    FOR_EACH (sample, after) {
        const struct sample *former = find_cell(before, sample->cell);
        if (sample->is_known &&
            (!former || !former->is_known || former->place.index != sample->place.index ||
             former->place.region != sample->place.region))
            text_printf(text, ", which sets %s = %s", name_of_cell(&teller->names, sample->cell),
                        sample_words(&teller->names, sample));
    }
}

static void tell_shared_deed(struct teller *teller, size_t index)
{
    const struct trace *trace = &teller->parting->traces[SIDE_NEW];
    const struct deed *deed = &trace->deeds.items[index];
    struct text text = {.arena = teller->names.arena};
    text_printf(&text, "each version %s", deed_words(&teller->names, trace, deed));
    add_changes(teller, &text, deed->before.memory, deed->after.memory);
    for (size_t i = 0; i < deed->after.operands.count; i++)
        if (deed->after.operands.items[i].contents.count <= MOST_SCALARS_SHOWN)
            add_changes(teller, &text, deed->before.operands.items[i].contents,
                        deed->after.operands.items[i].contents);
    if (deed->answer.is_known)
        text_printf(&text, ", and gets %s", sample_words(&teller->names, &deed->answer));
    tell(teller, position_of(teller, SIDE_NEW, index), text_string(&text));
}

static const char *tell_own_deed(struct teller *teller, enum side side)
{
    struct arena *arena = teller->names.arena;
    const struct parting *parting = teller->parting;
    const struct deed *deed = &parting->traces[side].deeds.items[parting->deed];
    for (const struct turn *turn = deed->turns; turn < deed->turns + TURNS_KEPT; turn++)
        if (turn->statement)
            tell(teller, turn->statement->position,
                 string_format(arena, "%s: '%s' is %s", side_name(side), turn->statement->text,
                               turn->is_taken ? "true" : "false"));
    const char *words = deed_words(&teller->names, &parting->traces[side], deed);
    const struct sample *cell = parting->cells[side];
    if (cell)
        words =
            string_format(arena, "%s with %s = %s", words, name_of_cell(&teller->names, cell->cell),
                          sample_words(&teller->names, cell));
    tell(teller, position_of(teller, side, parting->deed),
         string_format(arena, "%s: %s", side_name(side), words));
    return words;
}

struct finding describe_parting(struct arena *arena, const struct function *const *functions,
                                struct input *input, const struct parting *parting)
{
    struct teller teller = {
        {.arena = arena}, functions, parting, NEW(arena, struct counterexample)};
    teller.story->entry = functions[SIDE_NEW]->position;
    teller.story->inputs = names_of_input(&teller.names, input);
    size_t first =
        parting->deed > MOST_SHARED_DEEDS_SHOWN ? parting->deed - MOST_SHARED_DEEDS_SHOWN : 0;
    if (first)
        tell(&teller, teller.story->entry,
             string_format(arena, "(%zu earlier calls and accesses are the same)", first));
    for (size_t i = first; i < parting->deed; i++)
        tell_shared_deed(&teller, i);
    const char *old = tell_own_deed(&teller, SIDE_OLD), *new = tell_own_deed(&teller, SIDE_NEW);
    const char *text = string_format(arena, "'%s' differs: the old version %s, and the new one %s",
                                     functions[SIDE_NEW]->name, old, new);
    return (struct finding){CHECK_EQUIVALENCE,
                            {position_of(&teller, SIDE_NEW, parting->deed), text},
                            "a difference",
                            .counterexample = teller.story};
}
