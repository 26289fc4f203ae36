#include "cli/worker.h"

#include "cli/codec.h"
#include "cli/libraries.h"

#include <stdlib.h>

struct worker_state {
    const struct checker *checker;
    struct arena *arena, *input_arena;
    struct table sent_files; /* whose bytes the scheduler has */
};

struct request {
    size_t step, index;
    struct preparation preparation;
};

static void code_request(struct codec *codec, struct request *request)
{
    code_size(codec, &request->step);
    code_size(codec, &request->index);
    code_preparation(codec, &request->preparation);
}

struct text worker_request(struct arena *arena, enum step step, size_t index,
                           struct preparation preparation)
{
    struct text bytes = {.arena = arena};
    struct codec writer = codec_writer(&bytes);
    code_request(&writer, &(struct request){step, index, {.usable = preparation.usable}});
    return bytes;
}

static struct outline load_input(struct worker_state *state, size_t input)
{
    arena_destroy(state->input_arena);
    state->input_arena = arena_create();
    /* Otherwise libclang parses on a small stack of its own, and carries on after a crash. */
    setenv("LIBCLANG_NOTHREADS", "1", true);
    setenv("LIBCLANG_DISABLE_CRASH_RECOVERY", "1", true);
    const char *error = libraries_load_for_checking();
    if (!error)
        return state->checker->load(state->checker->context, state->input_arena, input);
    struct outline outline = {0};
    PUSH(state->input_arena, outline.report.errors, {.text = error});
    return outline;
}

static void reply_with_outline(struct worker_state *state, struct codec *writer,
                               struct outline outline)
{
    size_t hash = outline.report.functions.count;
    source_file_list files = {0};
    FOR_EACH (file, outline.files) {
        bool is_new = file->bytes && !table_get_string(&state->sent_files, file->path);
        if (is_new)
            table_put_string(state->arena, &state->sent_files, file->path, state);
        if (file->bytes)
            hash = 31 * hash + (size_t)hash_bytes(file->bytes, file->length);
        PUSH(state->input_arena, files, is_new ? *file : (struct source_file){.path = file->path});
    }
    outline.files = files;
    code_size(writer, &hash);
    code_outline(writer, &outline);
}

static void serve(void *context, const struct text *bytes, struct text *reply)
{
    struct worker_state *state = context;
    const struct checker *checker = state->checker;
    struct codec reader = codec_reader(reply->arena, bytes, ""), writer = codec_writer(reply);
    struct request request = {0};
    code_request(&reader, &request);
    if (request.step == STEP_LOAD) {
        reply_with_outline(state, &writer, load_input(state, request.index));
    } else if (request.step == STEP_PREPARE) {
        struct preparation preparation = checker->prepare(checker->context, reply->arena);
        code_preparation(&writer, &preparation);
    } else {
        struct function_result result =
            checker->check(checker->context, reply->arena, &request.preparation, request.index);
        code_function_result(&writer, &result);
    }
}

static void release(void *context)
{
    struct worker_state *state = context;
    state->checker->release(state->checker->context);
    arena_destroy(state->input_arena);
}

struct service worker_service(struct arena *arena, const struct checker *checker)
{
    struct worker_state *state = NEW(arena, struct worker_state);
    *state = (struct worker_state){.checker = checker, .arena = arena};
    return (struct service){state, serve, release};
}
