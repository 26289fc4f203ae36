#include "verify/reproducer/reproducer.h"

#include "verify/reproducer/draft.h"
#include "verify/reproducer/runtime.h"

#include <string.h>

static const char *headline(struct arena *arena, const struct finding *finding)
{
    struct position position = finding->message.position;
    return string_format(arena, "%s:%u:%u: %s", position.file ? position.file : "", position.line,
                         position.column, finding->message.text);
}

/* A line of a comment, which the text must neither end nor continue. */
static void add_comment_line(struct text *text, const char *line)
{
    text_append(text, " * ");
    for (; *line; line++) {
        text_append_bytes(text, (unsigned char)*line < ' ' ? " " : line, 1);
        if (string_starts_with(line, "*/") || string_starts_with(line, "/*"))
            text_append(text, " ");
    }
    text_append(text, "\n");
}

static void write_heading(const struct draft *draft, const struct finding *finding,
                          struct text *text)
{
    text_append(text, "/* A reproducer, written by katlint.\n *\n");
    add_comment_line(text, headline(draft->arena, finding));
    FOR_EACH (input, finding->counterexample->inputs)
        add_comment_line(text, string_format(draft->arena, "    %s %s %s", input->name,
                                             input->is_alias ? "==" : "=", input->value));
    text_printf(
        text,
        " *\n *     cc -fsanitize=address,undefined -fno-sanitize-recover=all %s.c && ./a.out\n",
        draft->witness->function->name);
    if (draft->sources.must_copy)
        text_append(text, " *\n * It holds a copy of the source, with the checks put in.\n");
    text_append(text, " */\n\n");
}

/* The source's other functions may need things from other files. None of them runs here. Objects
 * need the pragma, and functions that are never declared need the directive. */
static void write_weak_symbols(const struct draft *draft, struct text *text)
{
    const string_list *undefined = &draft->witness->unit->undefined;
    if (undefined->count)
        text_append(text, "/* What other files define need not be linked. */\n");
    FOR_EACH (name, *undefined)
        text_printf(text, "#pragma weak %s\n__asm__(\".weak %s\");\n", *name, *name);
    text_append(text, "\n");
}

/* An inline definition alone gives the linker nothing (C11 6.7.4p7). */
static void write_external_definition(const struct draft *draft, const struct function *function,
                                      struct text *text)
{
    struct spot name =
        function->is_static ? (struct spot){0} : sources_find(&draft->sources, function->position);
    if (!name.file)
        return;
    for (const struct lexeme *token = name.token;
         token >= name.file->tokens.items + 1 && !strchr(";}", *token[-1].start); token--)
        if (lexeme_is(token - 1, "inline"))
            text_printf(text, "extern __typeof__(%s) %s;\n", function->name, function->name);
}

static const char *call_of(const struct draft *draft)
{
    const struct function *function = draft->witness->function;
    struct text call = {.arena = draft->arena};
    text_printf(&call, "%s(",
                string_equal(function->name, "main") ? "katlint_main" : function->name);
    for (size_t i = 0; i < function->formals.count; i++) {
        const struct variable *formal = function->formals.items[i];
        text_printf(&call, "%s%s" ARGUMENT_PREFIX "%s", i ? ", " : "",
                    formal->type->kind == TYPE_POINTER ? "(void *)" : "", formal->name);
    }
    text_append(&call, ")");
    return call.bytes;
}

static const char *last_words(const struct draft *draft, bool is_checked)
{
    if (draft->breach.clause->kind == CHECK_UNINITIALIZED)
        return "These sanitizers do not see a missing value: try valgrind.";
    if (!is_checked)
        return "The clause could not be put into this program, so nothing has checked it.";
    return "Nothing failed.";
}

static void write_main(const struct draft *draft, bool is_checked, struct text *text)
{
    bool needs_result = strstr(text_string(&draft->after_call), "katlint_result");
    text_printf(text, "int main(void)\n{\n%s%s    %s%s;\n%s    katlint_stop(0, \"%s\\n\");\n}\n",
                text_string(&draft->setup), text_string(&draft->before_call),
                needs_result ? "__auto_type katlint_result = " : "", call_of(draft),
                text_string(&draft->after_call), last_words(draft, is_checked));
}

static unsigned count_lines(const char *text)
{
    unsigned count = 0;
    for (; *text; text++)
        count += *text == '\n';
    return count;
}

static void write_states(struct draft *draft)
{
    c_logic(&draft->translator, &draft->declarations, &draft->definitions);
    FOR_EACH (label, draft->translator.labels)
        text_printf(&draft->declarations, "static struct katlint_state katlint_at_%s;\n",
                    (*label)->name);
    if (draft->translator.labels.count)
        inputs_write_saving(draft);
}

static const char *assemble(struct draft *draft, const struct finding *finding, bool is_checked)
{
    struct arena *arena = draft->arena;
    struct text first = {.arena = arena}, second = first, whole = first;
    write_weak_symbols(draft, &first);
    text_printf(&first, "%s\n#define main katlint_main\n", text_string(&draft->declarations));
    sources_write(&draft->sources, &first);
    text_append(&second, "#undef main\n\n");
    FOR_EACH (function, draft->witness->unit->defined)
        write_external_definition(draft, *function, &second);
    text_printf(&second, "%s\n%s", text_string(&draft->variables),
                text_string(&draft->definitions));
    write_main(draft, is_checked, &second);
    write_heading(draft, finding, &whole);
    text_append(&whole,
                runtime_for(arena, string_format(arena, "%s%s", first.bytes, second.bytes)));
    text_append(&whole, first.bytes);
    if (draft->sources.must_copy)
        text_printf(&whole, "#line %u \"%s.c\"\n", count_lines(whole.bytes) + 2,
                    draft->witness->function->name);
    text_append(&whole, second.bytes);
    return whole.bytes;
}

const char *reproducer_write(struct arena *result_arena, const struct witness *witness,
                             const struct finding *finding)
{
    struct arena *arena = arena_create();
    struct text empty = {.arena = arena};
    struct draft draft = {
        arena,
        witness,
        .message = c_string(arena, string_format(arena, "%s\n", headline(arena, finding))),
        .names.arena = arena,
        .sources = sources_read(arena, witness->unit),
        .translator = {arena, witness->unit->types, .formal_prefix = ""},
        .declarations = empty,
        .variables = empty,
        .definitions = empty,
        .setup = empty,
        .before_call = empty,
        .after_call = empty,
    };
    draft.breach = interpreter_run(witness->interpreter, witness->input, &witness->options).failure;
    inputs_name(&draft);
    stubs_write(&draft);
    inputs_write(&draft);
    bool is_checked = probes_write(&draft);
    write_states(&draft);
    const char *program = string_copy(result_arena, assemble(&draft, finding, is_checked));
    arena_destroy(arena);
    return program;
}
