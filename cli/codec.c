#include "cli/codec.h"

#include <limits.h>
#include <string.h>

#if __SIZEOF_POINTER__ == 8
#define CODED_SIZE(type, bytes)                                                                    \
    _Static_assert(sizeof(struct type) == (bytes),                                                 \
                   "struct " #type " has changed: code its new fields, then update this size")
CODED_SIZE(position, 24);
CODED_SIZE(named_value, 24);
CODED_SIZE(path_step, 56);
CODED_SIZE(counterexample, 72);
CODED_SIZE(finding, 80);
CODED_SIZE(kat_figures, 40);
CODED_SIZE(function_result, 192);
#endif

#define CODE_LIST(codec, list, code_item)                                                          \
    do {                                                                                           \
        (list).items = code_count(codec, (list).items, &(list).count, sizeof *(list).items);       \
        (list).capacity = (codec)->output ? (list).capacity : (list).count;                        \
        FOR_EACH (item_, list)                                                                     \
            code_item(codec, item_);                                                               \
    } while (0)

struct codec codec_writer(struct text *output)
{
    return (struct codec){.output = output};
}

struct codec codec_reader(struct arena *arena, const struct text *input, const char *default_file)
{
    return (struct codec){
        .arena = arena, .next = input->bytes, .left = input->length, .default_file = default_file};
}

bool codec_succeeded(const struct codec *codec)
{
    return !codec->has_failed && !codec->left;
}

static size_t fail(struct codec *codec)
{
    codec->has_failed = true;
    codec->left = 0;
    return 0;
}

/* Seven bits a byte, the lowest first. Returns the value that was written or read. */
static size_t code_number(struct codec *codec, size_t value, size_t maximum)
{
    if (codec->output) {
        size_t rest = value;
        do {
            char byte = (char)((rest & 0x7f) | (rest > 0x7f ? 0x80 : 0));
            text_append_bytes(codec->output, &byte, 1);
        } while (rest >>= 7);
        return value;
    }
    value = 0;
    for (size_t shift = 0; codec->left && shift < CHAR_BIT * sizeof value; shift += 7) {
        unsigned char byte = (unsigned char)*codec->next++;
        codec->left--;
        value |= (size_t)(byte & 0x7f) << shift;
        if (byte < 0x80)
            return value <= maximum ? value : fail(codec);
    }
    return fail(codec);
}

void code_size(struct codec *codec, size_t *value)
{
    *value = code_number(codec, *value, SIZE_MAX);
}

static void code_unsigned(struct codec *codec, unsigned *value)
{
    *value = (unsigned)code_number(codec, *value, UINT_MAX);
}

static bool code_truth(struct codec *codec, bool value)
{
    return code_number(codec, value, 1);
}

/* Each item takes at least a byte, which bounds what a damaged count can allocate. */
static void *code_count(struct codec *codec, void *items, size_t *count, size_t size)
{
    code_size(codec, count);
    if (codec->output)
        return items;
    if (*count > codec->left)
        *count = fail(codec);
    return *count ? arena_allocate(codec->arena, *count, size) : NULL;
}

static void code_bytes(struct codec *codec, const char **bytes, size_t *length)
{
    code_size(codec, length);
    if (codec->output) {
        text_append_bytes(codec->output, *bytes, *length);
        return;
    }
    if (*length > codec->left)
        *length = fail(codec);
    *bytes = string_slice(codec->arena, codec->next, *length);
    if (*length)
        codec->next += *length;
    codec->left -= *length;
}

/* NULL is read as "". */
static void code_string(struct codec *codec, const char **string)
{
    size_t length = *string ? strlen(*string) : 0;
    code_bytes(codec, string, &length);
}

static void code_optional_string(struct codec *codec, const char **string)
{
    if (code_truth(codec, *string))
        code_string(codec, string);
}

static void code_position(struct codec *codec, struct position *position)
{
    if (code_truth(codec, position->file != codec->last_file)) {
        const char *file = position->file;
        code_optional_string(codec, &file);
        codec->last_file = file;
    }
    if (!codec->output)
        position->file = codec->last_file ? codec->last_file : codec->default_file;
    code_unsigned(codec, &position->line);
    code_unsigned(codec, &position->column);
    code_unsigned(codec, &position->length);
}

static void code_message(struct codec *codec, struct message *message)
{
    code_position(codec, &message->position);
    code_string(codec, &message->text);
}

static void code_named_value(struct codec *codec, struct named_value *value)
{
    code_string(codec, &value->name);
    code_string(codec, &value->value);
    value->is_alias = code_truth(codec, value->is_alias);
}

static void code_path_step(struct codec *codec, struct path_step *step)
{
    code_message(codec, &step->message);
    CODE_LIST(codec, step->values, code_named_value);
}

static void code_counterexample(struct codec *codec, const struct counterexample **pointer)
{
    struct counterexample run = *pointer ? **pointer : (struct counterexample){0};
    code_position(codec, &run.entry);
    CODE_LIST(codec, run.inputs, code_named_value);
    CODE_LIST(codec, run.path, code_path_step);
    if (!codec->output)
        *pointer = arena_copy(codec->arena, &run, 1, sizeof run);
}

static void code_finding(struct codec *codec, struct finding *finding)
{
    finding->check = (enum check_kind)code_number(codec, finding->check, CHECK_KIND_COUNT - 1);
    code_message(codec, &finding->message);
    code_string(codec, &finding->subject);
    CODE_LIST(codec, finding->notes, code_message);
    if (code_truth(codec, finding->counterexample))
        code_counterexample(codec, &finding->counterexample);
}

void code_function_result(struct codec *codec, struct function_result *result)
{
    code_string(codec, &result->name);
    code_position(codec, &result->position);
    result->verdict = (enum verdict)code_number(codec, result->verdict, VERDICT_COUNT - 1);
    CODE_LIST(codec, result->findings, code_finding);
    CODE_LIST(codec, result->assumptions, code_string);
    CODE_LIST(codec, result->inferred, code_message);
    CODE_LIST(codec, result->inferred_variants, code_message);
    code_size(codec, &result->kat.actions);
    code_size(codec, &result->kat.tests);
    code_size(codec, &result->kat.hypotheses);
    code_size(codec, &result->kat.proved);
    code_size(codec, &result->kat.pairs);
    code_optional_string(codec, &result->explanation);
    code_optional_string(codec, &result->reproducer);
}

static void code_source_file(struct codec *codec, struct source_file *file)
{
    code_string(codec, &file->path);
    if (code_truth(codec, file->bytes))
        code_bytes(codec, &file->bytes, &file->length);
}

void code_outline(struct codec *codec, struct outline *outline)
{
    CODE_LIST(codec, outline->report.errors, code_message);
    CODE_LIST(codec, outline->report.notes, code_message);
    CODE_LIST(codec, outline->report.findings, code_finding);
    CODE_LIST(codec, outline->report.functions, code_function_result);
    outline->report.has_annotations = code_truth(codec, outline->report.has_annotations);
    CODE_LIST(codec, outline->files, code_source_file);
    code_size(codec, &outline->lemma_count);
}

static void code_usable(struct codec *codec, bool *usable)
{
    *usable = code_truth(codec, *usable);
}

void code_preparation(struct codec *codec, struct preparation *preparation)
{
    CODE_LIST(codec, preparation->findings, code_finding);
    CODE_LIST(codec, preparation->usable, code_usable);
}
