/* Results as bytes, for the workers' sockets and for the cache. One function describes each type,
 * and both writes and reads it, so the two directions cannot drift apart. Reading any bytes is
 * safe: what is malformed fails the codec, and yields empty values from there on. */
#ifndef KATLINT_CLI_CODEC_H
#define KATLINT_CLI_CODEC_H

#include "cli/checker.h"

struct codec {
    struct text *output; /* NULL when reading */
    struct arena *arena; /* for what is read */
    const char *next;
    size_t left;
    bool has_failed;
    const char *default_file; /* is read for a position that has none */
    const char *last_file;
};

struct codec codec_writer(struct text *output);
struct codec codec_reader(struct arena *arena, const struct text *input, const char *default_file);
/* Whether all of the input was read, and was well formed. */
bool codec_succeeded(const struct codec *codec);

/* When reading, each expects a zeroed value. */
void code_size(struct codec *codec, size_t *value);
void code_outline(struct codec *codec, struct outline *outline);
void code_preparation(struct codec *codec, struct preparation *preparation);
void code_function_result(struct codec *codec, struct function_result *result);

#endif
