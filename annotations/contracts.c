#include "annotations/contracts.h"

#include "annotations/clauses.h"
#include "annotations/keywords.h"
#include "annotations/spelling.h"

/* A `complete` or `disjoint` clause. Without names it covers behaviors that come after it too. */
struct coverage {
    bool is_complete;
    string_list names;
    struct clause clause;
};

struct formal_cast {
    const struct variable *formal;
    const struct type *type;
};

/* A contract while its comments are added. Those of one run make one declaration's contract; the
 * first behavior is the unnamed one, which all declarations share. */
struct draft {
    struct contract contract;
    VECTOR(struct formal_cast) casts;
    size_t current; /* the behavior that clauses go to */
    unsigned run;
    size_t first_behavior, first_coverage; /* of this run */
    size_t frame_holder;                   /* has this run's `assigns` outside any behavior */
    bool has_frame;
    VECTOR(struct coverage) coverage;
};

static struct draft *draft_of(struct annotations *annotations, struct function *function)
{
    struct draft *draft = table_get_pointer(&annotations->drafts, function);
    if (!draft) {
        draft = NEW(annotations->arena, struct draft);
        PUSH(annotations->arena, draft->contract.behaviors, (struct behavior){0});
        table_put_pointer(annotations->arena, &annotations->drafts, function, draft);
        function->contract = &draft->contract;
    }
    return draft;
}

static struct behavior *current_behavior(struct draft *draft)
{
    return &draft->contract.behaviors.items[draft->current];
}

static bool is_named(const struct behavior *behavior, const char *name)
{
    return behavior->name && string_equal(behavior->name, name);
}

static void read_behavior(struct reader *reader, struct draft *draft)
{
    struct position position = next_position(reader);
    const char *name = expect_name(reader, "the behavior's name");
    expect(reader, ":");
    limit_items(reader, position, draft->contract.behaviors.count);
    draft->current = draft->contract.behaviors.count;
    PUSH(reader->arena, draft->contract.behaviors, (struct behavior){.name = name});
    for (size_t i = draft->first_behavior; i < draft->current; i++)
        if (is_named(&draft->contract.behaviors.items[i], name))
            fail(reader, position, "there is already a behavior '%s'", name);
}

static const char *read_behavior_name(struct reader *reader)
{
    const struct token *token = peek(reader, 0);
    const char *name = expect_name(reader, "a behavior's name");
    const struct contract *contract = reader->function->contract;
    struct speller speller = {.word = name, .length = token->length};
    for (size_t i = 0; contract && i < contract->behaviors.count; i++) {
        const struct behavior *behavior = &contract->behaviors.items[i];
        if (is_named(behavior, name))
            return name;
        speller_offer(&speller, behavior->name ? behavior->name : "");
    }
    fail(reader, token_position(reader, token), "unknown behavior '%s'%s", name,
         speller_hint(reader->arena, &speller));
}

static string_list read_behavior_names(struct reader *reader)
{
    string_list names = {0};
    do {
        limit_items(reader, next_position(reader), names.count + 1);
        PUSH(reader->arena, names, read_behavior_name(reader));
    } while (take_if(reader, ","));
    return names;
}

static bool is_listed(const struct behavior *behavior, string_list names)
{
    FOR_EACH (name, names)
        if (is_named(behavior, *name))
            return true;
    return !names.count && behavior->name;
}

/* When each listed behavior from `first` on applies. An empty list stands for all. */
static expression_list conditions_of(struct reader *reader, string_list names, size_t first)
{
    const struct contract *contract = reader->function->contract;
    expression_list conditions = {0};
    for (size_t i = first; i < contract->behaviors.count; i++) {
        const struct behavior *behavior = &contract->behaviors.items[i];
        if (!is_listed(behavior, names))
            continue;
        expression_list assumed = {0};
        FOR_EACH (clause, behavior->assumes)
            PUSH(reader->arena, assumed, (*clause)->formula);
        PUSH(reader->arena, conditions, join(reader, EXPRESSION_AND, assumed));
    }
    return conditions;
}

const struct expression *read_behavior_choice(struct reader *reader)
{
    expression_list conditions = conditions_of(reader, read_behavior_names(reader), 0);
    return expression_at(reader->types, join(reader, EXPRESSION_OR, conditions), &label_pre);
}

static void read_coverage(struct reader *reader, struct draft *draft)
{
    const struct token *first = take(reader);
    struct coverage coverage = {.is_complete = token_is(first, "complete")};
    if (!take_if(reader, "behaviors"))
        fail_on_keyword(reader, "behaviors", "'behaviors'");
    const struct token *next = peek(reader, 0);
    if (next->kind == TOKEN_NAME && !(next->starts_line && keyword_kind(next)))
        coverage.names = read_behavior_names(reader);
    coverage.clause = (struct clause){.kind = CHECK_BEHAVIORS,
                                      .position = position_since(reader, first),
                                      .text = text_since(reader, first)};
    expect_clause_end(reader);
    limit_items(reader, coverage.clause.position, draft->coverage.count + 1);
    PUSH(reader->arena, draft->coverage, coverage);
    draft->current = 0;
}

/* Each condition excludes all that come after it. */
static const struct expression *disjointness(struct reader *reader, expression_list conditions)
{
    expression_list exclusions = {0};
    for (size_t i = 0; i + 1 < conditions.count; i++) {
        expression_list later = {conditions.items + i + 1, conditions.count - i - 1, 0};
        const struct expression *overlap = expression_binary(
            reader->types, EXPRESSION_AND, conditions.items[i], join(reader, EXPRESSION_OR, later));
        PUSH(reader->arena, exclusions, negate(reader, overlap));
    }
    return join(reader, EXPRESSION_AND, exclusions);
}

static void settle_coverage(struct reader *reader, void *data)
{
    struct draft *draft = data;
    draft->contract.coverage.count = draft->first_coverage;
    FOR_EACH (coverage, draft->coverage) {
        expression_list conditions = conditions_of(
            reader, coverage->names, coverage->names.count ? 0 : draft->first_behavior);
        bool is_complete = coverage->is_complete && conditions.count;
        struct clause *clause = arena_copy(reader->arena, &coverage->clause, 1, sizeof *clause);
        clause->formula = validated(reader,
                                    is_complete ? join(reader, EXPRESSION_OR, conditions)
                                                : disjointness(reader, conditions),
                                    clause->position);
        PUSH(reader->arena, draft->contract.coverage, clause);
    }
}

/* Each declaration's `assigns` must hold by itself, so a second one gets a behavior of its own. */
static void read_frame(struct reader *reader, struct draft *draft)
{
    if (!draft->current && !draft->has_frame) {
        draft->has_frame = true;
        draft->frame_holder = current_behavior(draft)->frame ? draft->contract.behaviors.count : 0;
        if (draft->frame_holder)
            PUSH(reader->arena, draft->contract.behaviors, (struct behavior){0});
    }
    struct behavior *holder =
        &draft->contract.behaviors.items[draft->current ? draft->current : draft->frame_holder];
    enter_site(reader, SITE_FRAME);
    holder->frame = read_assigns(reader, holder->frame);
}

static void read_termination(struct reader *reader, struct draft *draft)
{
    bool is_measure = next_is(reader, "decreases");
    const struct clause **slot =
        is_measure ? &draft->contract.decreases : &draft->contract.terminates;
    take_keyword(reader, "terminates decreases");
    struct clause *clause =
        read_clause(reader, is_measure ? CHECK_VARIANT : CHECK_PRECONDITION, CLAUSE_ASSERT);
    clause->kind = CHECK_VARIANT;
    if (*slot && !string_equal((*slot)->text, clause->text))
        refuse(reader, clause->position, "a second, different '%s' is not supported",
               is_measure ? "decreases" : "terminates");
    *slot = clause;
}

static bool read_condition(struct reader *reader, struct draft *draft)
{
    struct arena *arena = reader->arena;
    struct behavior *behavior = current_behavior(draft);
    enum clause_mode mode = read_mode(reader);
    if (take_keyword(reader, "requires pre")) {
        PUSH(arena, behavior->preconditions, read_clause(reader, CHECK_PRECONDITION, mode));
    } else if (take_keyword(reader, "ensures post")) {
        enter_site(reader, SITE_RETURN);
        PUSH(arena, behavior->postconditions, read_clause(reader, CHECK_POSTCONDITION, mode));
    } else if (take_keyword(reader, "exits")) {
        enter_site(reader, SITE_EXIT);
        PUSH(arena, behavior->exits, read_clause(reader, CHECK_POSTCONDITION, mode));
    } else if (next_is(reader, "assumes")) {
        if (!behavior->name)
            fail(reader, next_position(reader), "'assumes' belongs in a named behavior");
        take_keyword(reader, "assumes");
        PUSH(arena, behavior->assumes, read_clause(reader, CHECK_PRECONDITION, mode));
    } else {
        return false;
    }
    return true;
}

static void read_contract_clause(struct reader *reader, void *data)
{
    struct draft *draft = data;
    enter_site(reader, SITE_ENTRY);
    if (read_condition(reader, draft))
        return;
    if (take_keyword(reader, "assigns"))
        read_frame(reader, draft);
    else if (take_if(reader, "behavior"))
        read_behavior(reader, draft);
    else if (token_is_among(peek(reader, 0), "complete disjoint"))
        read_coverage(reader, draft);
    else if (token_is_among(peek(reader, 0), "terminates decreases"))
        read_termination(reader, draft);
    else if (take_keyword(reader, "allocates frees"))
        read_allocation(reader);
    else
        fail_on_keyword(reader, keywords_of(ANNOTATION_FUNCTION_CONTRACT),
                        "a clause of a function contract");
}

void read_contract(struct reader *reader)
{
    struct draft *draft = draft_of(reader->annotations, reader->function);
    if (draft->run != reader->comment->run) {
        draft->run = reader->comment->run;
        draft->first_behavior = draft->contract.behaviors.count;
        draft->first_coverage = draft->contract.coverage.count;
        draft->coverage.count = 0;
        draft->has_frame = false;
    }
    draft->current = 0;
    read_items(reader, read_contract_clause, draft);
    read_item(reader, settle_coverage, draft);
}

const struct type *annotations_formal_type(struct annotations *annotations,
                                           const struct function *function,
                                           const struct variable *formal)
{
    const struct draft *draft = table_get_pointer(&annotations->drafts, function);
    if (draft)
        FOR_EACH (cast, draft->casts)
            if (cast->formal == formal)
                return cast->type;
    return NULL;
}

bool annotations_cast_formal(struct annotations *annotations, struct function *function,
                             const struct variable *formal, const struct type *type,
                             struct position position)
{
    struct arena *arena = annotations->arena;
    struct types *types = annotations->types;
    struct draft *draft = draft_of(annotations, function);
    const struct type *known = annotations_formal_type(annotations, function, formal);
    if (known)
        return known == type || types_differ_in_sign(known->target, type->target);
    PUSH(arena, draft->casts, (struct formal_cast){formal, type});
    struct clause *clause = NEW(arena, struct clause);
    const struct expression *cast = expression_convert(types, type, expression_read(types, formal));
    *clause = (struct clause){
        .kind = CHECK_UNSUPPORTED,
        .formula = expression_unary(types, EXPRESSION_HAS_TYPE, cast),
        .position = position,
        .text = string_format(arena, "(%s)%s", type->name, formal->name),
        .failure = string_format(arena, "'%s' uses '%s' as '%s', but it points to another type",
                                 function->name, formal->name, type->name),
    };
    clause_list *preconditions = &draft->contract.behaviors.items[0].preconditions;
    PUSH(arena, *preconditions, clause);
    for (size_t i = preconditions->count - 1; i > 0; i--)
        preconditions->items[i] = preconditions->items[i - 1];
    preconditions->items[0] = clause;
    return true;
}
