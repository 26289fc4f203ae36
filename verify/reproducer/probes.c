/* The check of the broken clause: around the call in main, or inside a copy of the source. */
#include "program/walk.h"
#include "verify/reproducer/draft.h"

#define FORMAT(draft, ...) string_format((draft)->arena, __VA_ARGS__)

const char *probes_check(const struct draft *draft, const char *condition)
{
    return FORMAT(draft, "KATLINT_CHECK(%s, %s)", condition, draft->message);
}

static bool lists(clause_list clauses, const struct clause *clause)
{
    FOR_EACH (listed, clauses)
        if (*listed == clause)
            return true;
    return false;
}

/* `condition`, unless the broken clause is in a behavior that does not apply in that state. */
static const char *if_applicable(struct draft *draft, const struct contract *contract,
                                 const char *condition)
{
    const struct clause *clause = draft->breach.clause;
    struct translator *translator = &draft->translator;
    FOR_EACH (behavior, contract->behaviors)
        if (lists(behavior->preconditions, clause) || lists(behavior->postconditions, clause) ||
            lists(behavior->exits, clause) ||
            (behavior->frame && &behavior->frame->clause == clause))
            FOR_EACH (assumed, behavior->assumes)
                condition = FORMAT(
                    draft, "!%s || %s",
                    c_formula(translator, (*assumed)->formula, c_state(translator, &label_pre)),
                    condition);
    return condition;
}

const char *probes_precondition(struct draft *draft, const char *prefix)
{
    const struct breach *breach = &draft->breach;
    draft->translator.formal_prefix = prefix;
    draft->translator.is_on_entry = true;
    const char *formula = c_formula(&draft->translator, breach->clause->formula, NULL);
    if (breach->clause->kind == CHECK_VARIANT)
        return probes_check(draft,
                            FORMAT(draft, "katlint_measure >= 0 && %s < katlint_measure", formula));
    return probes_check(draft, if_applicable(draft, breach->statement->callee->contract, formula));
}

/* The cell that changed, as a range that can be written where the check stands. */
static const char *changed_range(struct draft *draft)
{
    const struct breach *breach = &draft->breach;
    if (breach->variable) {
        translator_use_local(&draft->translator, breach->variable);
        return FORMAT(draft, "KATLINT_CELLS(&%s, 0, 0)", breach->variable->name);
    }
    struct place cell = interpreter_place(draft->witness->interpreter, breach->cell);
    if (region_is_bit_field(cell.region))
        cell = (struct place){cell.region->parent->region, cell.region->parent->index};
    const char *range =
        FORMAT(draft, "KATLINT_CELLS(&%s, 0, 0)", name_of_cell(&draft->names, cell));
    if (!names_reach(&draft->names, cell.region)) {
        translator_use_local(&draft->translator, region_root(cell.region)->variable);
        return breach->statement ? range : NULL;
    }
    text_append(&draft->declarations, "static struct katlint_range katlint_watched;\n");
    text_printf(&draft->setup, "    katlint_watched = %s;\n", range);
    return "katlint_watched";
}

/* That the cell is unchanged since `since`, or lies in the frame as evaluated at `at`. */
static const char *frame_condition(struct draft *draft, const struct frame *frame,
                                   const struct label *since, const struct label *at)
{
    struct translator *translator = &draft->translator;
    const char *changed = changed_range(draft);
    if (!changed)
        return NULL;
    const char *condition =
        FORMAT(draft, "katlint_unchanged(%s, %s)", c_state(translator, since), changed);
    FOR_EACH (location, frame->locations) {
        const char *range = c_range(translator, *location, c_state(translator, at));
        if (range)
            condition = FORMAT(draft, "%s || katlint_overlap(%s, %s)", condition, changed, range);
    }
    return condition;
}

static const char *contract_condition(struct draft *draft, const struct contract *contract)
{
    const struct clause *clause = draft->breach.clause;
    FOR_EACH (behavior, contract->behaviors)
        if (behavior->frame && &behavior->frame->clause == clause)
            return frame_condition(draft, behavior->frame, &label_pre, &label_pre);
    return c_formula(&draft->translator, clause->formula, NULL);
}

static bool probe_contract(struct draft *draft)
{
    const struct contract *contract = draft->witness->function->contract;
    draft->translator.formal_prefix = ARGUMENT_PREFIX;
    draft->translator.is_on_entry = draft->breach.clause->kind == CHECK_BEHAVIORS;
    const char *condition = contract_condition(draft, contract);
    if (!condition)
        return false;
    const char *check = probes_check(draft, if_applicable(draft, contract, condition));
    FOR_EACH (label, draft->translator.labels)
        text_printf(&draft->before_call, "    katlint_save(&katlint_at_%s);\n", (*label)->name);
    if (draft->breach.at_exit)
        text_printf(&draft->definitions,
                    "__attribute__((destructor)) static void katlint_at_exit(void)\n"
                    "{\n    %s;\n    katlint_stop(0, \"The function exits as it may.\\n\");\n}\n\n",
                    check);
    else
        text_printf(draft->breach.clause->kind == CHECK_BEHAVIORS ? &draft->before_call
                                                                  : &draft->after_call,
                    "    %s;\n", check);
    return true;
}

/* Code that runs before the next statement, and leaves it one statement. */
static const char *as_prefix(const struct draft *draft, const char *code)
{
    return FORMAT(draft, " if (({ %s }), 0) {} else ", code);
}

/* Statements that save the state at the label, with the locals that are declared by then. */
static const char *saving(struct draft *draft, const struct label *label, struct spot spot)
{
    const char *state = c_state(&draft->translator, label);
    const char *code = FORMAT(draft, "katlint_save(%s);", state);
    FOR_EACH (local, draft->translator.locals) {
        struct spot declared = sources_find(&draft->sources, (*local)->position);
        if (declared.file == spot.file && declared.at < spot.at)
            code = FORMAT(draft, "%s KATLINT_KEEP(%s, %s);", code, state, (*local)->name);
    }
    return code;
}

static const char *saving_if_used(struct draft *draft, enum label_kind kind, struct spot spot)
{
    FOR_EACH (label, draft->translator.labels)
        if ((*label)->kind == kind)
            return saving(draft, *label, spot);
    return "";
}

/* Just after the first such token from the position on. */
static struct spot spot_after(const struct draft *draft, struct position position, const char *text)
{
    struct spot spot = sources_find(&draft->sources, position);
    const struct lexeme *token = spot.file ? lexeme_find(spot.token, text) : NULL;
    return token ? (struct spot){spot.file, token->end, token + 1} : (struct spot){0};
}

static bool insert(struct draft *draft, struct spot spot, const char *code)
{
    if (spot.file && *code)
        sources_insert(&draft->sources, spot.file, spot.at, code);
    return spot.file || !*code;
}

static bool has_condition_first(const struct lexeme *keyword)
{
    return lexeme_is(keyword, "for") || lexeme_is(keyword, "while");
}

/* Where each iteration begins. If a macro makes the loop's header, the best place is its body. */
static struct spot loop_head(struct spot keyword)
{
    const struct lexeme *token = keyword.token;
    if (!keyword.file || (!lexeme_is(token, "do") && !lexeme_is(token + 1, "(")))
        return (struct spot){0};
    if (lexeme_is(token, "while"))
        token++;
    else if (!lexeme_is(token, "do"))
        token = lexeme_find(token + 2, lexeme_is(token, "for") ? ";" : ")");
    bool holds_body = token && lexeme_is(token, ")") && lexeme_is(token + 1, ";");
    return token && !holds_body ? (struct spot){keyword.file, token->end, token + 1}
                                : (struct spot){0};
}

static bool probe_loop_head(struct draft *draft, const struct statement *loop, const char *check)
{
    struct spot keyword = sources_find(&draft->sources, loop->position), head = loop_head(keyword);
    if (!head.file)
        return false;
    const char *entry = saving_if_used(draft, LABEL_LOOP_ENTRY, head);
    const char *code =
        FORMAT(draft, "%s%s%s katlint_iterations++;",
               *entry ? FORMAT(draft, "if (!katlint_iterations) { %s } ", entry) : "",
               saving_if_used(draft, LABEL_LOOP_CURRENT, head), check);
    text_append(&draft->declarations, "static long katlint_iterations;\n");
    insert(draft, keyword, as_prefix(draft, "katlint_iterations = 0;"));
    if (!has_condition_first(keyword.token))
        return insert(draft, head, as_prefix(draft, code));
    return insert(draft, head,
                  FORMAT(draft, "({ %s }), %s", code, lexeme_is(head.token, ";") ? "1" : ""));
}

static const char *loop_check(struct draft *draft, const struct statement *loop)
{
    const struct clause *clause = draft->breach.clause;
    if (clause->kind == CHECK_ASSIGNS)
        return FORMAT(draft, "%s;",
                      probes_check(draft, frame_condition(draft, loop->loop.frame,
                                                          &label_loop_entry, &label_here)));
    const char *formula = c_formula(&draft->translator, clause->formula, NULL);
    if (clause->kind == CHECK_INVARIANT)
        return FORMAT(draft, "%s;", probes_check(draft, formula));
    text_append(&draft->declarations, "static logic_int katlint_variant;\n");
    return FORMAT(draft, "logic_int katlint_next = %s; %s; katlint_variant = katlint_next;",
                  formula,
                  probes_check(draft, "!katlint_iterations || "
                                      "(katlint_variant >= 0 && katlint_next < katlint_variant)"));
}

/* A check that stands on a token is a C `assert`, which checks itself. */
static bool probe_assertion(struct draft *draft)
{
    const struct clause *clause = draft->breach.clause;
    struct spot spot = sources_find(&draft->sources, clause->position);
    if (!spot.file || spot.token == spot.file->tokens.items || spot.token->start <= spot.at)
        return spot.file;
    FOR_EACH (comment, spot.file->comments)
        if (comment->start <= spot.at && spot.at < comment->end)
            spot.at = comment->start;
    const char *check = FORMAT(
        draft, "%s;", probes_check(draft, c_formula(&draft->translator, clause->formula, NULL)));
    const struct lexeme *previous = spot.token - 1;
    bool is_unbraced_body =
        lexeme_is(previous, ")") || lexeme_is(previous, "else") || lexeme_is(previous, "do");
    return insert(draft, spot,
                  is_unbraced_body ? as_prefix(draft, check) : FORMAT(draft, "%s ", check));
}

/* The call is renamed to a macro that checks its arguments, and then makes it. */
static void define_checked_call(struct draft *draft, const struct function *callee,
                                const char *check)
{
    struct text parameters = {.arena = draft->arena}, bindings = parameters, arguments = parameters;
    for (size_t i = 0; i < callee->formals.count; i++) {
        const struct variable *formal = callee->formals.items[i];
        const char *name = c_formal(&draft->translator, formal), *comma = i ? ", " : "";
        const char *cast = formal->type->kind == TYPE_POINTER ? "(void *)" : "";
        text_printf(&parameters, "%s%s_", comma, name);
        text_printf(&bindings, "    %s = %s(%s_); \\\n",
                    c_declaration(draft->arena, formal->type, name), cast, name);
        text_printf(&arguments, "%s%s%s", comma, cast, name);
    }
    bool has_more = callee->is_variadic && callee->formals.count;
    text_printf(&draft->declarations,
                "#define checked_%s(%s%s) ({ \\\n%s    %s; \\\n    %s(%s%s); })\n", callee->name,
                text_string(&parameters), has_more ? ", ..." : "", text_string(&bindings), check,
                callee->name, text_string(&arguments), has_more ? ", ##__VA_ARGS__" : "");
}

static bool probe_call(struct draft *draft, const struct statement *call)
{
    const struct function *callee = call->callee;
    if (stubs_cover(draft, callee) || callee->builtin >= BUILTIN_STRLEN)
        return true;
    struct spot spot = sources_find(&draft->sources, call->position);
    bool is_measure = draft->breach.clause->kind == CHECK_VARIANT;
    bool is_written_out =
        spot.file && lexeme_is(spot.token, callee->name) && lexeme_is(spot.token + 1, "(");
    if (!is_written_out && callee->body && !is_measure)
        return insert(draft, spot_after(draft, callee->position, "{"),
                      FORMAT(draft, " %s;", probes_precondition(draft, "")));
    if (!is_written_out)
        return callee->builtin;
    if (is_measure) {
        draft->translator.formal_prefix = "";
        draft->translator.is_on_entry = true;
        const char *measure = c_formula(&draft->translator, draft->breach.clause->formula, NULL);
        if (!insert(draft, spot_after(draft, callee->position, "{"),
                    FORMAT(draft, " logic_int katlint_measure = %s;", measure)))
            return false;
    }
    define_checked_call(draft, callee, probes_precondition(draft, "callee_"));
    return insert(draft, spot, "checked_");
}

/* Where the labels that a clause in the body uses are passed. */
struct label_search {
    struct draft *draft;
    const struct statement *inner_loop; /* the innermost around the check */
    bool is_found, has_all;
};

static void find_check(void *context, const struct statement *statement)
{
    struct label_search *search = context;
    search->is_found |= statement == search->draft->breach.statement;
}

static void visit_label_site(void *context, const struct statement *statement)
{
    struct label_search *search = context;
    struct draft *draft = search->draft;
    if (statement->kind == STATEMENT_LOOP) {
        search->is_found = false;
        walk_statements(statement, find_check, search);
        search->inner_loop = search->is_found ? statement : search->inner_loop;
    }
    for (size_t i = 0; statement->label && i < draft->translator.labels.count; i++) {
        if (draft->translator.labels.items[i] != statement->label)
            continue;
        struct spot spot = spot_after(draft, statement->position, ":");
        const char *code = saving(draft, statement->label, spot);
        bool stands_alone = spot.file && (lexeme_is(spot.token, "}") || statement->is_ghost);
        search->has_all &= insert(draft, spot, stands_alone ? code : as_prefix(draft, code));
    }
}

static bool probe_labels(struct draft *draft)
{
    const struct breach *breach = &draft->breach;
    struct label_search search = {draft, .has_all = true};
    walk_statements(breach->function->body, visit_label_site, &search);
    struct spot entry = spot_after(draft, breach->function->position, "{");
    search.has_all &= insert(draft, entry, saving_if_used(draft, LABEL_PRE, entry));
    bool needs_loop = *saving_if_used(draft, LABEL_LOOP_ENTRY, entry) ||
                      *saving_if_used(draft, LABEL_LOOP_CURRENT, entry);
    if (needs_loop && search.inner_loop && search.inner_loop != breach->statement)
        search.has_all &= probe_loop_head(draft, search.inner_loop, "");
    return search.has_all;
}

bool probes_write(struct draft *draft)
{
    const struct statement *statement = draft->breach.statement;
    if (!statement)
        return probe_contract(draft);
    if (statement->kind == STATEMENT_CALL)
        return probe_call(draft, statement);
    if (check_is_undefined_behaviour(draft->breach.clause->kind)) {
        probes_write_undefined(draft);
        return true;
    }
    draft->translator.formal_prefix = "";
    bool is_placed = statement->kind == STATEMENT_LOOP
                         ? probe_loop_head(draft, statement, loop_check(draft, statement))
                         : probe_assertion(draft);
    return is_placed && probe_labels(draft);
}
