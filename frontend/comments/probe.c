#include "frontend/comments/probe.h"

#include "frontend/comments/macros.h"
#include "support/text.h"

#include <stdlib.h>
#include <string.h>

/* The question is quoted twice, so that the message is a literal and keeps its backslashes. */
static const char *const probe_flags[] = {
    "-ferror-limit=0",
    "-Wno-fatal-errors",
    "-w",
    "-D__katlint_string(...)=#__VA_ARGS__",
    "-D__katlint_quote(...)=__katlint_string(__VA_ARGS__)",
    "-D__katlint_say(text)=_Pragma(__katlint_quote(GCC error text))",
    "-D__katlint_ask(...)=__katlint_say(__katlint_quote(__katlint_quote(__katlint __VA_ARGS__)))",
};

/* Messages are `"__katlint COMMENT CALL expansion"`. Call 0 stands for the comment itself, and one
 * past the last comment for the end of the unit. */
static const char message_prefix[] = "\"__katlint ";

static const char byte_order_mark[] = "\xEF\xBB\xBF";

struct probe {
    struct arena *arena;
    answer_list comments; /* by number, as yet unanswered */
    answer_list *answers;
    size_t answered_calls; /* of the last answer */
    bool reached_end;
};

static void ask_about(struct probe *probe, struct text *text, const struct source *source,
                      const struct scanned_comment *scanned)
{
    size_t number = probe->comments.count, call = 0;
    PUSH(probe->arena, probe->comments, (struct answer){source, scanned, scanned->comment});
    text_printf(text, " __katlint_ask(%zu 0) ", number);
    FOR_EACH (expansion, scanned->comment.expansions)
        text_printf(text, "__katlint_ask(%zu %zu %s) ", number, ++call, expansion->replacement);
}

static void append_questions(struct probe *probe, struct text *text, const struct source *source)
{
    const struct scanned_file *file = &source->scan;
    size_t done =
        string_starts_with(file->spliced, byte_order_mark) ? sizeof byte_order_mark - 1 : 0;
    FOR_EACH (scanned, file->comments) {
        text_append_bytes(text, file->spliced + done, scanned->start - done);
        ask_about(probe, text, source, scanned);
        done = scanned->start;
    }
    text_append_bytes(text, file->spliced + done, file->spliced_length - done);
}

static unsaved_list write_questions(struct probe *probe, const struct sources *sources)
{
    unsaved_list contents = {0};
    for (size_t i = sources->files.count; i--;) {
        const struct scanned_file *file = &sources->files.items[i]->scan;
        struct text text = {.arena = probe->arena};
        if (i && !file->comments.count)
            continue;
        if (!i)
            text_append(&text, "void __katlint_unit(void) {\n#line 1\n");
        append_questions(probe, &text, sources->files.items[i]);
        if (!i)
            text_printf(&text, "\n\n__katlint_ask(%zu 0) }\n", probe->comments.count);
        PUSH(probe->arena, contents, (struct CXUnsavedFile){file->path, text.bytes, text.length});
    }
    return contents;
}

static void start_answer(struct probe *probe, struct answer answer)
{
    size_t count = answer.comment.expansions.count;
    if (count) {
        answer.comment.expansions.items = arena_copy(probe->arena, answer.comment.expansions.items,
                                                     count, sizeof(struct expansion));
        answer.comment.refusal = "a macro in this annotation could not be expanded";
    }
    PUSH(probe->arena, *probe->answers, answer);
    probe->answered_calls = 0;
}

static void read_message(struct probe *probe, const char *message)
{
    if (!string_starts_with(message, message_prefix))
        return;
    char *rest;
    size_t number = strtoul(message + sizeof message_prefix - 1, &rest, 10);
    size_t call = strtoul(rest, &rest, 10);
    probe->reached_end |= number == probe->comments.count;
    if (number >= probe->comments.count)
        return;
    if (!call)
        start_answer(probe, probe->comments.items[number]);
    if (!call || !probe->answers->count)
        return;
    struct answer *last = &probe->answers->items[probe->answers->count - 1];
    if (last->scanned != probe->comments.items[number].scanned ||
        call != probe->answered_calls + 1 || call > last->comment.expansions.count)
        return;
    last->comment.expansions.items[probe->answered_calls++].replacement =
        unquote_expansion(probe->arena, rest);
    if (call == last->comment.expansions.count)
        last->comment.refusal = NULL;
}

bool probe_comments(const struct sources *sources, answer_list *answers)
{
    struct probe probe = {.arena = sources->arena, .answers = answers};
    string_list flags = {0};
    for (size_t i = 0; i < COUNT_OF(probe_flags); i++)
        PUSH(probe.arena, flags, probe_flags[i]);
    CXTranslationUnit unit;
    sources_parse(sources, write_questions(&probe, sources), flags,
                  CXTranslationUnit_SkipFunctionBodies, &unit);
    if (!unit)
        return false;
    CXDiagnosticSet diagnostics = clang_getDiagnosticSetFromTU(unit);
    for (unsigned i = 0, count = clang_getNumDiagnosticsInSet(diagnostics); i < count; i++) {
        CXString message = clang_getDiagnosticSpelling(clang_getDiagnosticInSet(diagnostics, i));
        read_message(&probe, clang_getCString(message));
        clang_disposeString(message);
    }
    clang_disposeTranslationUnit(unit);
    return probe.reached_end;
}
