#include "annotations/logic.h"

#include "annotations/clauses.h"
#include "annotations/keywords.h"

#include <string.h>

/* What is known of the declaration being read, should it fail. */
struct declaration {
    const struct token *first;
    struct overload *overload;
    bool is_in_axiomatic;
};

/* Reads `{K, L}`. Without it there is one implicit label, and the result is false. */
static bool declare_labels(struct reader *reader)
{
    token_pointers names = parse_labels(reader);
    reader->labels = (label_list){0};
    for (size_t i = 0; i < names.count || !i; i++) {
        struct label *label = NEW(reader->arena, struct label);
        const char *name = names.count ? token_string(reader, names.items[i]) : "Here";
        *label = (struct label){LABEL_PARAMETER, name, (unsigned)i};
        FOR_EACH (earlier, reader->labels)
            if (string_equal((*earlier)->name, name))
                fail(reader, token_position(reader, names.items[i]), "'%s' is declared twice",
                     name);
        PUSH(reader->arena, reader->labels, label);
    }
    reader->state = reader->labels.count == 1 ? reader->labels.items[0] : NULL;
    if (next_is(reader, "<"))
        refuse(reader, next_position(reader), "polymorphic logic is not supported");
    return names.count > 0;
}

/* `name{labels}: formula;` */
static struct lemma *read_statement(struct reader *reader, enum clause_mode mode,
                                    bool *has_written_labels)
{
    struct lemma *lemma = NEW(reader->arena, struct lemma);
    lemma->name = expect_name(reader, "a name");
    *has_written_labels = declare_labels(reader);
    lemma->label_count = (unsigned)reader->labels.count;
    expect(reader, ":");
    lemma->clause = *read_clause(reader, CHECK_LEMMA, mode);
    return lemma;
}

static void read_lemma(struct reader *reader, enum clause_mode mode)
{
    bool is_axiom = token_is(take(reader), "axiom") || mode == CLAUSE_ADMIT, has_written_labels;
    struct lemma *lemma = read_statement(reader, mode, &has_written_labels);
    lemma->is_axiom = is_axiom;
    if (!has_written_labels && !reads_state(lemma->clause.formula, NULL))
        lemma->label_count = 0;
    PUSH(reader->arena, reader->annotations->unit->lemmas, lemma);
}

static struct overload *add_overload(struct reader *reader, const char *name,
                                     const struct logic_symbol *symbol)
{
    struct overload *overload = NEW(reader->arena, struct overload);
    overload->symbol = symbol;
    overload->run = reader->comment->run;
    overload->next = table_get_string(&reader->symbols->overloads, name);
    if (!overload->next)
        PUSH(reader->arena, reader->symbols->names, name);
    table_put_string(reader->arena, &reader->symbols->overloads, name, overload);
    return overload;
}

static bool have_same_parameters(const struct logic_symbol *left, const struct logic_symbol *right)
{
    if (left->parameters.count != right->parameters.count)
        return false;
    for (size_t i = 0; i < left->parameters.count; i++)
        if (left->parameters.items[i]->type != right->parameters.items[i]->type)
            return false;
    return true;
}

/* After a redeclaration neither may be used, for it is not known which one is meant. */
static void declare_symbol(struct reader *reader, struct declaration *declaration,
                           const struct logic_symbol *symbol)
{
    size_t count = 1;
    for (struct overload *earlier = table_get_string(&reader->symbols->overloads, symbol->name);
         earlier; earlier = earlier->next) {
        limit_items(reader, symbol->position, ++count);
        if (earlier->symbol && have_same_parameters(earlier->symbol, symbol)) {
            declaration->overload = earlier;
            fail(reader, symbol->position, "'%s' is already declared with these parameter types",
                 symbol->name);
        }
    }
    declaration->overload = add_overload(reader, symbol->name, symbol);
}

static struct logic_symbol *read_signature(struct reader *reader, struct declaration *declaration)
{
    struct logic_symbol *symbol = NEW(reader->arena, struct logic_symbol);
    struct position position = next_position(reader);
    symbol->result = token_is(take(reader), "logic") ? parse_type(reader) : reader->types->truth;
    if (symbol->result->kind == TYPE_VOID)
        fail(reader, position, "a logic function cannot return 'void'");
    if (symbol->result->kind == TYPE_OPAQUE || symbol->result->kind == TYPE_ARRAY)
        refuse(reader, position, "results of type '%s' are not supported", symbol->result->name);
    symbol->position = next_position(reader);
    symbol->name = expect_name(reader, "a name");
    /* The brace of `inductive p { case ...` opens no labels. */
    if (next_is(reader, "{") && token_is(peek(reader, 1), "case"))
        refuse(reader, symbol->position, "inductive constants are not supported");
    bool has_written_labels = declare_labels(reader);
    symbol->label_count = (unsigned)reader->labels.count;
    if (take_if(reader, "(")) {
        binder_list parameters = next_is(reader, ")") ? (binder_list){0} : parse_binders(reader);
        FOR_EACH (parameter, parameters)
            PUSH(reader->arena, symbol->parameters, *parameter);
        expect(reader, ")");
    }
    declare_symbol(reader, declaration, symbol);
    declaration->overload->has_written_labels = has_written_labels;
    return symbol;
}

/* Each of these three reads the rest of a declaration, and tells whether the symbol needs a state.
 */

static bool read_definition(struct reader *reader, struct logic_symbol *symbol)
{
    const struct syntax *syntax = parse_expression(reader);
    expect_clause_end(reader);
    struct term body = type_term(reader, syntax);
    bool is_predicate = symbol->result->kind == TYPE_TRUTH;
    symbol->body = validated(
        reader, is_predicate ? as_truth(reader, body) : as_type(reader, body, symbol->result),
        syntax->position);
    return reads_state(symbol->body, symbol);
}

static bool read_abstract(struct reader *reader, struct logic_symbol *symbol)
{
    symbol->has_reads = take_if(reader, "reads");
    struct frame read = {0};
    if (symbol->has_reads)
        read_locations(reader, &read);
    symbol->reads = read.locations;
    if (!next_is(reader, ";") && !reader->comment->is_line && !symbol->has_reads)
        fail_expecting(reader, "'=' or ';'");
    expect_clause_end(reader);
    if (symbol->has_reads)
        return symbol->reads.count > 0;
    /* Axioms on what a pointer points to would contradict each other if it had no state. */
    FOR_EACH (parameter, symbol->parameters)
        if ((*parameter)->type->kind == TYPE_POINTER)
            return true;
    return false;
}

static bool read_cases(struct reader *reader, struct logic_symbol *symbol)
{
    bool needs_state = false;
    reader->bindings.count = 0;
    expect(reader, "{");
    while (take_if(reader, "case")) {
        bool has_written_labels;
        struct lemma *lemma = read_statement(reader, CLAUSE_ASSERT, &has_written_labels);
        if (!is_inductive_case(lemma->clause.formula, symbol))
            refuse(reader, lemma->clause.position,
                   "a case is supported only if it concludes '%s', and never negates it",
                   symbol->name);
        lemma->is_axiom = true;
        needs_state |= reads_state(lemma->clause.formula, symbol);
        PUSH(reader->arena, symbol->cases, lemma);
    }
    if (!symbol->cases.count)
        fail_expecting(reader, "'case'");
    expect(reader, "}");
    struct lemma *inversion =
        arena_copy(reader->arena, symbol->cases.items[0], 1, sizeof *inversion);
    inversion->clause.formula = invert_cases(reader, symbol);
    if (inversion->clause.formula)
        PUSH(reader->arena, symbol->cases, inversion);
    return needs_state;
}

static void drop_implicit_label(struct reader *reader, struct logic_symbol *symbol)
{
    symbol->label_count = 0;
    FOR_EACH (application, reader->applications)
        if ((*application)->symbol == symbol)
            (*application)->labels.count = 0;
}

static void read_symbol(struct reader *reader, struct declaration *declaration)
{
    bool is_inductive = next_is(reader, "inductive");
    struct logic_symbol *symbol = read_signature(reader, declaration);
    bool needs_state = is_inductive           ? read_cases(reader, symbol)
                       : take_if(reader, "=") ? read_definition(reader, symbol)
                                              : read_abstract(reader, symbol);
    if (!needs_state && !declaration->overload->has_written_labels)
        drop_implicit_label(reader, symbol);
}

/* Notes the type's name and constructors, so that using them is unsupported and no error. */
static void read_logic_type(struct reader *reader)
{
    const struct token *name = peek(reader, 0);
    expect_name(reader, "a type's name");
    table_put(reader->arena, &reader->annotations->logic_types, name->text, name->length, name);
    while (peek(reader, 0)->kind != TOKEN_END && !peek(reader, 0)->starts_line &&
           !take_if(reader, ";")) {
        if (token_is_among(take(reader), "= |") && peek(reader, 0)->kind == TOKEN_NAME)
            add_overload(reader, token_string(reader, peek(reader, 0)), NULL)->defect =
                "logic types are not supported";
    }
}

static void read_declarations(struct reader *reader, bool is_in_axiomatic);

static void read_declaration(struct reader *reader, void *data)
{
    struct declaration *declaration = data;
    reader->site = SITE_LOGIC;
    enum clause_mode mode = read_mode(reader);
    const struct token *word = peek(reader, 0);
    if (token_is_among(word, "lemma axiom")) {
        read_lemma(reader, mode);
    } else if (token_is_among(word, "predicate logic inductive")) {
        read_symbol(reader, declaration);
    } else if (!declaration->is_in_axiomatic && take_if(reader, "axiomatic")) {
        expect_name(reader, "the axiomatic's name");
        expect(reader, "{");
        read_declarations(reader, true);
        expect(reader, "}");
    } else if (token_is_among(word, "type global") && token_is(peek(reader, 1), "invariant")) {
        refuse(reader, next_position(reader), "type and global invariants are not supported");
    } else if (take_if(reader, "type")) {
        read_logic_type(reader);
    } else if (token_is_among(word, "model volatile")) {
        refuse(reader, next_position(reader), "'%s' is not supported", token_string(reader, word));
    } else {
        fail_on_keyword(reader, keywords_of(ANNOTATION_LOGIC), "a logic declaration");
    }
}

/* The last name outside angle brackets before the parameters, labels or definition. */
static const struct token *guess_name(const struct token *keyword)
{
    const struct token *name = NULL;
    int depth = 0;
    for (const struct token *token = keyword + 1;
         token->kind != TOKEN_END && !token_is_among(token, "( { = ; reads"); token++) {
        depth += token_is(token, "<") - token_is(token, ">") - 2 * token_is(token, ">>");
        if (token->kind == TOKEN_NAME && !depth)
            name = token;
    }
    return name;
}

/* A symbol's defect is reported by what uses it; any other is reported here. */
static void record_defect(struct reader *reader, const struct declaration *declaration)
{
    if (!token_is_among(declaration->first, "predicate logic inductive")) {
        if (!reader->is_error)
            PUSH(reader->arena, reader->annotations->unit->unsupported_lemmas, reader->failure);
        return;
    }
    struct overload *overload = declaration->overload;
    const struct token *name = guess_name(declaration->first);
    if (!overload && !name)
        return;
    if (!overload)
        overload = add_overload(reader, token_string(reader, name), NULL);
    const char *reason =
        reader->is_error ? "a definition that it needs has an error" : reader->failure.text;
    overload->defect = reader->cause ? reader->cause : reason;
}

static void read_declarations(struct reader *reader, bool is_in_axiomatic)
{
    while (peek(reader, 0)->kind != TOKEN_END && !(is_in_axiomatic && next_is(reader, "}"))) {
        struct declaration declaration = {peek(reader, 0), NULL, is_in_axiomatic};
        if (!read_item(reader, read_declaration, &declaration))
            record_defect(reader, &declaration);
    }
}

void read_logic(struct reader *reader)
{
    if (reader->outcome.kind == OUTCOME_UNSUPPORTED)
        PUSH(reader->arena, reader->annotations->unit->unsupported_lemmas, reader->failure);
    read_declarations(reader, false);
}

/* The axioms are consistent: take strlen to be -1 where no zero follows. */
static const char string_logic[] =
    "logic integer strlen{L}(char *s);"
    "axiom strlen_is_at_a_zero{L}: \\forall char *s, integer n;"
    "  0 <= n && s[n] == 0 ==> 0 <= strlen(s) <= n && s[strlen(s)] == 0;"
    "axiom strlen_is_at_the_first_zero{L}: \\forall char *s, integer k;"
    "  0 <= k < strlen(s) ==> s[k] != 0;"
    "predicate valid_read_string{L}(char *s) ="
    "  0 <= strlen(s) && \\valid_read(s + (0 .. strlen(s))) && s[strlen(s)] == 0;"
    "predicate valid_string{L}(char *s) = valid_read_string(s) && \\valid(s + (0 .. strlen(s)));";

struct overload *find_library_symbol(struct annotations *annotations, const char *name)
{
    struct token word = {.text = name, .length = strlen(name)};
    if (!annotations->library.names.count &&
        token_is_among(&word, "strlen valid_read_string valid_string")) {
        struct comment comment = {.text = string_logic, .length = sizeof string_logic - 1};
        struct reader reader;
        comment.position.file = BUILT_IN_FILE;
        reader_start(&reader, annotations, &comment, NULL);
        reader.symbols = &annotations->library;
        read_logic(&reader);
    }
    return table_get_string(&annotations->library.overloads, name);
}
