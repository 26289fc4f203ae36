/* The partial-derivative automata of a problem's two sides, in Graphviz's language. */
#include "kat/methods.h"
#include "support/text.h"

#include <string.h>

enum {
    LONGEST_LABEL = 120,
    MOST_STATES = 500 /* Graphviz cannot lay out many more */
};

struct drawing {
    struct kat_automaton *automaton;
    struct arena *arena;
    struct text text;
    kat_states states;
    struct kat_map numbers; /* of the states, from 1 */
};

static size_t number_of(struct drawing *drawing, struct kat_state *state)
{
    uint64_t *number = &kat_map_at(drawing->arena, &drawing->numbers, state->id)->number;
    if (!*number) {
        PUSH(drawing->arena, drawing->states, state);
        *number = drawing->states.count;
    }
    return *number;
}

static void append_term(const struct drawing *drawing, struct text *label, kat_term term,
                        bool as_factor)
{
    const char *text = kat_print(drawing->automaton->run->kat, term);
    bool enclose = as_factor && term->kind > KAT_TERM_SEQUENCE;
    text_printf(label, enclose ? "(%.*s)" : "%.*s", (int)strcspn(text, "\n"), text);
}

/* Writes each path to a true leaf as a product that starts with `path`, until the label is full. */
static void append_paths(const struct drawing *drawing, struct text *label, const char *path,
                         kat_guard guard)
{
    if (guard == KAT_NEVER || label->length > LONGEST_LABEL)
        return;
    if (guard == KAT_ALWAYS || strlen(path) > LONGEST_LABEL) {
        text_printf(label, "%s%s", label->length ? " + " : "", *path ? path : "1");
        return;
    }
    unsigned level = kat_guard_top(guard);
    kat_term variable = drawing->automaton->atoms->order.variables.items[level];
    for (int value = 1; value >= 0; value--) {
        /* Beside a branch that is wholly true, the other needs no literal: t + !t u is t + u. */
        bool needed = kat_guard_given(guard, level, !value) != KAT_ALWAYS;
        struct text longer = {.arena = drawing->arena};
        text_append(&longer, path);
        if (needed) {
            text_printf(&longer, "%s%s", *path ? " " : "", value ? "" : "!");
            text_printf(&longer, "t%u", variable->number);
        }
        append_paths(drawing, label, text_string(&longer), kat_guard_given(guard, level, value));
    }
}

static const char *shortened(const struct drawing *drawing, const struct text *label)
{
    return string_format(drawing->arena, "%.*s%s", LONGEST_LABEL, text_string(label),
                         label->length > LONGEST_LABEL ? "..." : "");
}

static const char *guard_label(const struct drawing *drawing, kat_guard guard)
{
    struct text label = {.arena = drawing->arena};
    append_paths(drawing, &label, "", guard);
    return shortened(drawing, &label);
}

static const char *state_label(const struct drawing *drawing, const struct kat_state *state)
{
    struct text label = {.arena = drawing->arena};
    append_term(drawing, &label, state->head, state->rest && state->rest->rest);
    for (state = state->rest; state && state->rest && label.length <= LONGEST_LABEL;
         state = state->rest) {
        text_append(&label, " ");
        append_term(drawing, &label, state->head, true);
    }
    return shortened(drawing, &label);
}

static void draw_state(struct drawing *drawing, struct kat_state *state)
{
    size_t number = number_of(drawing, state);
    if (number > MOST_STATES) {
        text_printf(&drawing->text, "  s%zu [label=\"...\", style=dashed];\n", number);
        return;
    }
    kat_guard accepted = kat_state_accepted(drawing->automaton, state);
    text_printf(&drawing->text, "  s%zu [label=\"%s", number, state_label(drawing, state));
    if (accepted == KAT_NEVER)
        text_append(&drawing->text, "\"];\n");
    else
        text_printf(&drawing->text, "\\naccepts %s\", peripheries=2];\n",
                    guard_label(drawing, accepted));
    struct kat_moves moves = kat_state_moves(drawing->automaton, state);
    FOR_EACH (move, moves) {
        kat_term action = drawing->automaton->run->kat->actions.items[move->action];
        text_printf(&drawing->text, "  s%zu -> s%zu [label=\"", number,
                    number_of(drawing, move->target));
        if (move->guard != KAT_ALWAYS)
            text_printf(&drawing->text, "[%s] ", guard_label(drawing, move->guard));
        text_printf(&drawing->text, "p%u\"];\n", action->number);
    }
}

static void draw_start(struct drawing *drawing, const char *name, kat_term term)
{
    struct kat_state *state = kat_state_of(drawing->automaton, term, &drawing->automaton->final);
    text_printf(&drawing->text, "  %s [shape=plaintext];\n  %s -> s%zu;\n", name, name,
                number_of(drawing, state));
}

void kat_draw(struct kat_automaton *automaton, const struct kat_problem *problem)
{
    struct kat_run *run = automaton->run;
    struct drawing drawing = {automaton, run->arena, .text = {.arena = run->kat->arena}};
    text_append(&drawing.text, "digraph derivatives {\n  rankdir=LR;\n"
                               "  node [shape=box, style=rounded];\n");
    draw_start(&drawing, "left", problem->left);
    draw_start(&drawing, "right", problem->right);
    for (size_t i = 0; i < drawing.states.count; i++)
        draw_state(&drawing, drawing.states.items[i]);
    text_append(&drawing.text, "}\n");
    run->result.drawing = text_string(&drawing.text);
}
