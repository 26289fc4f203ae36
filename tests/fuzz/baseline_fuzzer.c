/* Any bytes are a baseline, or an error with a line. */
#include "report/baseline.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct arena *arena = arena_create();
    struct text contents = {.arena = arena};
    text_append_bytes(&contents, (const char *)data, size);
    struct message error;
    struct baseline *baseline = baseline_parse(arena, "baseline", &contents, &error);
    if (baseline) {
        struct report *report = report_create(arena);
        struct file_report file = {.path = "a.c"};
        PUSH(arena, file.findings, {.message = {{.file = "a.c"}, ""}, .subject = "x"});
        baseline_accept(baseline, report, report_add_file(report, &file));
        baseline_note_stale(baseline, report, true);
    } else if (!error.text || !error.position.line) {
        abort();
    }
    arena_destroy(arena);
    return 0;
}
