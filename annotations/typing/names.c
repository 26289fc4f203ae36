/* What names and labels stand for, and in which states they exist. */
#include "annotations/typing/typing.h"

#include "annotations/spelling.h"

#include <string.h>

static const char built_in_labels[] = "Pre Here Old Post LoopEntry LoopCurrent Init";

static bool is_in_body(const struct reader *reader)
{
    return reader->site == SITE_LOOP || reader->site == SITE_CODE;
}

static bool is_after_call(const struct reader *reader)
{
    return reader->site == SITE_RETURN || reader->site == SITE_EXIT;
}

/* The entry clauses say Pre rather than Here, so that a behavior's `assumes` keeps its meaning
 * within a postcondition. */
static const struct label *site_state(const struct reader *reader)
{
    return is_in_body(reader) || is_after_call(reader) ? &label_here : &label_pre;
}

void enter_site(struct reader *reader, enum site site)
{
    reader->site = site;
    reader->state = site_state(reader);
}

const struct label *current_state(struct reader *reader, struct position position)
{
    if (!reader->state)
        fail(reader, position,
             "this reads memory, and there are several labels: say which with \\at or {L}");
    return reader->state;
}

static void offer_scope(const struct reader *reader, enum name_space space, struct speller *speller)
{
    string_list names = {0};
    if (reader->scope && reader->scope->list)
        reader->scope->list(reader->scope->context, space, reader->arena, &names);
    speller_offer_list(speller, names);
}

/* NULL when it does not exist at this site. */
static const struct label *built_in_label(struct reader *reader, const struct token *name)
{
    bool is_in_loop = reader->site == SITE_LOOP || (is_in_body(reader) && reader->scope->in_loop);
    if (token_is(name, "Init"))
        refuse(reader, token_position(reader, name), "the label 'Init' is not supported");
    if (token_is(name, "Post") && reader->site == SITE_FRAME)
        refuse(reader, token_position(reader, name), "'Post' is not supported in 'assigns'");
    if (reader->site == SITE_LOGIC)
        return NULL;
    if (token_is(name, "Here"))
        return site_state(reader);
    if (token_is(name, "Pre"))
        return &label_pre;
    if (token_is(name, "Old"))
        return is_after_call(reader) || reader->site == SITE_FRAME ? &label_pre : NULL;
    if (token_is(name, "Post"))
        return is_after_call(reader) ? &label_here : NULL;
    if (!is_in_loop)
        return NULL;
    if (token_is(name, "LoopEntry"))
        return &label_loop_entry;
    /* A loop's own clauses are evaluated just where an iteration starts. */
    return reader->site == SITE_LOOP ? &label_here : &label_loop_current;
}

const struct label *find_label(struct reader *reader, const struct token *name)
{
    struct position position = token_position(reader, name);
    const char *text = token_string(reader, name);
    struct speller speller = {.word = text, .length = name->length};
    FOR_EACH (label, reader->labels) {
        if (token_is(name, (*label)->name))
            return *label;
        speller_offer(&speller, (*label)->name);
    }
    if (token_is_among(name, built_in_labels)) {
        const struct label *label = built_in_label(reader, name);
        if (!label)
            fail(reader, position, "the label '%s' does not exist here%s", text,
                 token_is(name, "Old") && is_in_body(reader) ? "; did you mean 'Pre'?" : "");
        return label;
    }
    if (is_in_body(reader)) {
        struct meaning meaning = find_meaning(reader, NAMES_LABELS, text);
        if (meaning.kind == MEANING_LABEL)
            return meaning.label;
        if (meaning.kind == MEANING_UNSUPPORTED)
            refuse(reader, position, "%s", meaning.reason);
        offer_scope(reader, NAMES_LABELS, &speller);
    }
    speller_offer(&speller, built_in_labels);
    fail(reader, position, "unknown label '%s'%s", text, speller_hint(reader->arena, &speller));
}

const struct label *label_of_at(struct reader *reader, const struct syntax *at)
{
    if (at->labels.count)
        return find_label(reader, at->labels.items[0]);
    if (!is_after_call(reader) && reader->site != SITE_FRAME)
        fail(reader, token_position(reader, at->token), "'\\old' is only for postconditions%s",
             is_in_body(reader) ? "; did you mean '\\at(..., Pre)'?" : "");
    return &label_pre;
}

const struct expression *type_result(struct reader *reader, struct position position)
{
    if (reader->site != SITE_RETURN && reader->site != SITE_FRAME)
        fail(reader, position, "'\\result' is only for postconditions");
    if (!reader->function->result)
        fail(reader, position, "'%s' returns void, so there is no '\\result'",
             reader->function->name);
    return expression_read(reader->types, reader->function->result);
}

const struct variable *formal_read_by(struct reader *reader, const struct expression *expression)
{
    while (expression->kind == EXPRESSION_AT)
        expression = expression->a;
    if (expression->kind != EXPRESSION_VARIABLE || !reader->function)
        return NULL;
    const struct variable *variable = expression->variable;
    if (variable->storage == STORAGE_LOCAL)
        return find_meaning(reader, NAMES_ORDINARY, variable->name).formal;
    bool is_formal = variable->storage == STORAGE_FORMAL && variable != reader->function->result;
    return is_formal ? variable : NULL;
}

static const struct expression *read_variable(struct reader *reader, struct position position,
                                              const struct variable *variable)
{
    const struct label *state = reader->state;
    if (variable->storage == STORAGE_LOCAL && state != &label_here && is_in_body(reader) &&
        !reader->scope->exists_at(reader->scope->context, variable, state))
        fail(reader, position, "'%s' does not exist in the state '%s'", variable->name,
             state->name);
    return expression_read(reader->types, variable);
}

static _Noreturn void fail_on_name(struct reader *reader, const struct syntax *syntax,
                                   const char *name, enum meaning_kind kind)
{
    struct position position = token_position(reader, syntax->token);
    /* Such a call comes from a library's macro, or means Frama-C's own logic of the C library. */
    if (syntax->is_call &&
        (string_starts_with(name, "__") ||
         token_is_among(syntax->token, "strcmp strncmp strchr memcmp memchr "
                                       "wcslen valid_nstring valid_read_nstring")))
        refuse(reader, position, "'%s' is not supported in annotations", name);
    if (kind == MEANING_FUNCTION && syntax->is_call)
        fail(reader, position, "'%s' is a C function; an annotation can call only logic functions",
             name);
    if (kind == MEANING_FUNCTION)
        refuse(reader, position, "function pointers are not supported");
    if (kind != MEANING_NONE || find_binding(reader, syntax->token))
        fail(reader, position, "'%s' is %s", name,
             kind == MEANING_TYPE ? "a type" : "not a predicate or a logic function");
    struct speller speller = {.word = name, .length = strlen(name)};
    if (!syntax->is_call) {
        FOR_EACH (parameter, reader->parameter_names)
            speller_offer(&speller, *parameter ? *parameter : "");
        offer_scope(reader, NAMES_ORDINARY, &speller);
    }
    speller_offer_list(&speller, reader->symbols->names);
    if (token_is_among(syntax->token, "result old at valid valid_read separated nothing null "
                                      "forall exists abs min max initialized"))
        fail(reader, position, "unknown name '%s'; did you mean '\\%s'?", name, name);
    fail(reader, position, "unknown %s '%s'%s", syntax->is_call ? "logic function" : "name", name,
         speller_hint(reader->arena, &speller));
}

/* These mean what they usually do even where no header defines them. */
static const struct expression *type_usual_name(struct reader *reader, const struct token *name)
{
    if (token_is_among(name, "true false"))
        return expression_truth(reader->types, token_is(name, "true"));
    if (token_is(name, "NULL"))
        return expression_new(reader->types, EXPRESSION_ZERO,
                              type_pointer(reader->types, reader->types->void_type));
    return NULL;
}

const struct expression *type_name(struct reader *reader, const struct syntax *syntax)
{
    const char *name = token_string(reader, syntax->token);
    const struct variable *formal = find_formal(reader, syntax->token);
    struct meaning meaning = formal ? (struct meaning){MEANING_VARIABLE, .variable = formal}
                                    : find_meaning(reader, NAMES_ORDINARY, name);
    bool is_plain = !syntax->is_call && !syntax->labels.count;
    if (is_plain && meaning.kind == MEANING_VARIABLE)
        return read_variable(reader, syntax->position, meaning.variable);
    if (is_plain && meaning.kind == MEANING_CONSTANT)
        return expression_number(reader->types, meaning.value);
    if (is_plain && meaning.kind == MEANING_UNSUPPORTED)
        refuse(reader, syntax->position, "%s", meaning.reason);
    const struct overload *overloads = find_overloads(reader, name);
    if (overloads)
        return type_application(reader, syntax, overloads);
    const struct expression *usual = is_plain ? type_usual_name(reader, syntax->token) : NULL;
    if (!usual)
        fail_on_name(reader, syntax, name, meaning.kind);
    return usual;
}
