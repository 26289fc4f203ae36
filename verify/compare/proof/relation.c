#include "verify/compare/proof/relation.h"

#include "support/text.h"

struct relation {
    sided_part_list parts;
    size_t *leaders; /* for each part, the first of its class */
    bool *varies;    /* for each part; what holds of a leader holds of its class */
    struct table wrong_guesses;
    unsigned version; /* grows with each weakening */
};

struct relation *relation_create(struct product *product, const struct moment *moment)
{
    struct relation *relation = NEW(product->arena, struct relation);
    FOR_SIDES (side)
        FOR_EACH (part, *parts_at(product, moment->cuts[side]))
            PUSH(product->arena, relation->parts, {side, part});
    size_t count = relation->parts.count;
    relation->leaders = NEW_ARRAY(product->arena, size_t, count);
    relation->varies = NEW_ARRAY(product->arena, bool, count);
    for (size_t i = 0; i < count; i++)
        while (!parts_are_comparable(product, relation->parts.items[relation->leaders[i]].part,
                                     relation->parts.items[i].part))
            relation->leaders[i]++;
    return relation;
}

static term *read_parts(struct product *product, const struct relation *relation,
                        const struct moment *moment)
{
    term *values = NEW_ARRAY(product->arena, term, relation->parts.count);
    for (size_t i = 0; i < relation->parts.count; i++) {
        struct sided_part part = relation->parts.items[i];
        values[i] = part_read(product, part.part, moment->states[part.side]);
    }
    return values;
}

static term *view_parts(struct product *product, const struct relation *relation,
                        const struct moment *moment)
{
    term *views = read_parts(product, relation, moment);
    for (size_t i = 0; i < relation->parts.count; i++)
        views[i] = part_view(product, relation->parts.items[i].part, views[i]);
    return views;
}

/* One moment, held against the relation. */
struct test {
    struct product *product;
    struct relation *relation;
    const struct path *path;
    const term *views, *entry_views;
    const struct guesses *guesses; /* or NULL */
    const term *guessed;           /* their formulas at this moment */
};

/* Says whether a formula should be given up. */
typedef bool judge(const struct test *test, term formula);

static bool is_not_evident(const struct test *test, term formula)
{
    (void)test;
    return !term_is_true(formula);
}

static bool is_false_in_model(const struct test *test, term formula)
{
    return !term_is_true(formula) && product_model_refutes(test->product, formula);
}

static bool is_not_proved(const struct test *test, term formula)
{
    return !answer_is_proof(product_ask(test->product, test->path, formula));
}

static term equation(const struct test *test, size_t first, size_t second)
{
    return term_equal(test->product->terms, test->views[first], test->views[second]);
}

static term is_unchanged(const struct test *test, size_t part)
{
    return term_equal(test->product->terms, test->views[part], test->entry_views[part]);
}

static bool is_still_guessed(const struct test *test, size_t index)
{
    const struct guess *guess = &test->guesses->list.items[index];
    return !table_get(&test->relation->wrong_guesses, guess, sizeof *guess);
}

static term relation_formula(const struct test *test)
{
    const struct relation *relation = test->relation;
    struct arena *arena = test->product->arena;
    term_list all = {0};
    for (size_t i = 0; i < relation->parts.count; i++)
        if (relation->leaders[i] != i)
            PUSH(arena, all, equation(test, relation->leaders[i], i));
        else if (!relation->varies[i])
            PUSH(arena, all, is_unchanged(test, i));
    for (size_t i = 0; test->guesses && i < test->guesses->list.count; i++)
        if (is_still_guessed(test, i))
            PUSH(arena, all, test->guessed[i]);
    return term_all(test->product->terms, all.items, all.count);
}

/* Those that leave a class stay together as far as the judge lets them. */
static void split_classes(const struct test *test, judge *rejects)
{
    struct relation *relation = test->relation;
    size_t *leaders = relation->leaders;
    const size_t *former =
        arena_copy(test->product->arena, leaders, relation->parts.count, sizeof *leaders);
    for (size_t i = 0; i < relation->parts.count; i++) {
        size_t leader = former[i];
        while (leader < i && (leaders[leader] != leader || former[leader] != former[i] ||
                              rejects(test, equation(test, leader, i))))
            leader++;
        relation->version += leader != former[i];
        leaders[i] = leader;
    }
}

/* True if it gave up anything. */
static bool weaken(const struct test *test, judge *rejects)
{
    struct relation *relation = test->relation;
    unsigned version = relation->version;
    split_classes(test, rejects);
    for (size_t i = 0; i < relation->parts.count; i++)
        if (relation->leaders[i] == i && !relation->varies[i] &&
            rejects(test, is_unchanged(test, i))) {
            relation->varies[i] = true;
            relation->version++;
        }
    for (size_t i = 0; test->guesses && i < test->guesses->list.count; i++)
        if (is_still_guessed(test, i) && rejects(test, test->guessed[i])) {
            table_put(test->product->arena, &relation->wrong_guesses, &test->guesses->list.items[i],
                      sizeof(struct guess), relation);
            relation->version++;
        }
    return relation->version != version;
}

/* Weakens the relation until all that is left of it has been proved of the moment. */
static void establish(const struct test *test)
{
    if (test->product->is_rough) {
        weaken(test, is_not_evident);
        return;
    }
    for (;;) {
        enum answer answer = product_ask(test->product, test->path, relation_formula(test));
        if (answer_is_proof(answer))
            return;
        if (answer != ANSWER_INVALID || !weaken(test, is_false_in_model)) {
            weaken(test, is_not_proved);
            return;
        }
    }
}

/* The members of a class are equal, so their value lies in the range of each. */
static term fresh_for_class(struct product *product, const struct relation *relation, size_t leader)
{
    const struct part *part = relation->parts.items[leader].part;
    const char *name = part->local ? part->local->variable->name : "memory";
    if (part_is_heap(part))
        return term_fresh_heap(product->terms, name,
                               product->execution->memory.heaps.items[part->index]);
    struct interval range = part->range;
    for (size_t i = leader; i < relation->parts.count; i++) {
        struct interval other = relation->parts.items[i].part->range;
        if (relation->leaders[i] == leader)
            range = (struct interval){range.low > other.low ? range.low : other.low,
                                      range.high < other.high ? range.high : other.high};
    }
    return term_fresh(product->terms, name, part->sort, range);
}

static struct moment general_moment(struct product *product, const struct relation *relation,
                                    const struct moment *entry)
{
    term *values = read_parts(product, relation, entry);
    bool changes_memory = false;
    for (size_t i = 0; i < relation->parts.count; i++) {
        if (relation->leaders[i] != i) {
            values[i] = values[relation->leaders[i]];
        } else if (relation->varies[i]) {
            values[i] = fresh_for_class(product, relation, i);
            changes_memory |= relation->parts.items[i].part->kind == PART_MEMORY;
        }
    }
    struct moment moment = *entry;
    FOR_SIDES (side) {
        const part_list *parts = parts_at(product, moment.cuts[side]);
        moment.states[side] = state_copy(product->execution, entry->states[side]);
        parts_write(product, parts, moment.states[side], values);
        values += parts->count;
    }
    if (changes_memory)
        moment.path = product_recall_constants(product, moment.states[SIDE_OLD], moment.path);
    return moment;
}

/* The guesses are about the leaders that vary. Adds those that hold on entry to the path. */
static void add_guesses(struct test *test, struct instance *instance, const struct moment *entry)
{
    struct product *product = test->product;
    const struct relation *relation = instance->relation;
    index_list varying = {0};
    for (size_t i = 0; i < relation->parts.count; i++)
        if (relation->leaders[i] == i && relation->varies[i] &&
            !part_is_heap(relation->parts.items[i].part))
            PUSH(product->arena, varying, i);
    instance->guesses = guesses_make(product, relation->parts, varying, entry, &instance->moment);
    test->guesses = &instance->guesses;
    test->guessed = guesses_at(product, test->guesses, entry);
    establish(test);
    const term *general = guesses_at(product, test->guesses, &instance->moment);
    term_list kept = {0};
    for (size_t i = 0; i < test->guesses->list.count; i++)
        if (is_still_guessed(test, i))
            PUSH(product->arena, kept, general[i]);
    instance->moment.path = product_assume(product, instance->moment.path,
                                           term_all(product->terms, kept.items, kept.count));
}

static bool same_classes(const struct relation *relation, const size_t *leaders)
{
    for (size_t i = 0; i < relation->parts.count; i++)
        if (relation->leaders[i] != leaders[i])
            return false;
    return true;
}

struct instance relation_instantiate(struct product *product, struct relation *relation,
                                     const struct moment *entry)
{
    const term *views = view_parts(product, relation, entry);
    struct test test = {product, relation, entry->path, views, .entry_views = views};
    establish(&test);
    const size_t *leaders =
        arena_copy(product->arena, relation->leaders, relation->parts.count, sizeof *leaders);
    struct instance instance = {relation, general_moment(product, relation, entry),
                                .entry_views = views};
    if (!product->is_rough)
        add_guesses(&test, &instance, entry);
    return same_classes(relation, leaders) ? instance
                                           : relation_instantiate(product, relation, entry);
}

bool relation_admits(struct product *product, const struct instance *instance,
                     const struct moment *moment)
{
    struct relation *relation = instance->relation;
    unsigned version = relation->version;
    struct test test = {product,
                        relation,
                        moment->path,
                        view_parts(product, relation, moment),
                        instance->entry_views,
                        &instance->guesses,
                        guesses_at(product, &instance->guesses, moment)};
    establish(&test);
    return relation->version == version;
}

static bool is_worth_naming(const struct part *part)
{
    return part->local && part->sort == SORT_INTEGER &&
           part->local->variable->storage == STORAGE_LOCAL;
}

const char *relation_words(struct product *product, const struct instance *instance)
{
    const struct relation *relation = instance->relation;
    struct text text = {.arena = product->arena};
    for (size_t i = 0; i < relation->parts.count; i++) {
        struct sided_part member = relation->parts.items[i];
        struct sided_part leader = relation->parts.items[relation->leaders[i]];
        if (leader.part != member.part && relation->varies[relation->leaders[i]] &&
            is_worth_naming(leader.part) && is_worth_naming(member.part))
            text_printf(&text, "%s%s%s == %s%s", text.length ? ", " : "",
                        leader.part->local->variable->name, leader.side == SIDE_NEW ? "'" : "",
                        member.part->local->variable->name, member.side == SIDE_NEW ? "'" : "");
    }
    return text_string(&text);
}
