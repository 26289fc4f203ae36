/* The reader of cache entries, behind the checksum that no fuzzer would get past. Whatever it
 * accepts, every format can render. */
#include "cli/codec.h"
#include "report/html_report.h"
#include "report/json_report.h"
#include "report/sarif_report.h"
#include "report/text_report.h"

static void render(struct arena *arena, const struct file_report *file)
{
    static const char source[] = "int\tf(void)\r\n{ /* \xc3\xa9 \xe9 */ }";
    struct report *report = report_create(arena);
    sources_add(&report->sources,
                &(struct source_file){file->path, source, .length = sizeof source - 1});
    struct text output = {.arena = arena};
    text_report_file(&output, report, report_add_file(report, file),
                     (struct text_style){true, true, true});
    json_report(&output, report);
    sarif_report(&output, report);
    html_report(&output, report);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct arena *arena = arena_create();
    const struct text entry = {.bytes = (char *)data, .length = size};
    struct file_report file = {.path = "a.c"};

    struct codec reader = codec_reader(arena, &entry, file.path);
    struct preparation lemmas = {0};
    code_preparation(&reader, &lemmas);
    if (codec_succeeded(&reader))
        file.findings = lemmas.findings;

    reader = codec_reader(arena, &entry, file.path);
    struct function_result result = {0};
    code_function_result(&reader, &result);
    if (codec_succeeded(&reader))
        PUSH(arena, file.functions, result);

    if (file.findings.count || file.functions.count)
        render(arena, &file);
    arena_destroy(arena);
    return 0;
}
