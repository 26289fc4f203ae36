#include "frontend/comments/comments.h"

#include "annotations/lexer.h"
#include "frontend/comments/macros.h"
#include "frontend/comments/probe.h"

#include <string.h>

struct range {
    unsigned start, end;
};

typedef VECTOR(struct range) range_list;

struct placer {
    struct sources sources;
    struct table dead; /* the scanned comments that are known to be compiled out */
    struct parsed_source result;
    struct table counts; /* of each scanned comment's occurrences */
    const struct scanned_comment *previous;
    const struct source *previous_source;
    unsigned run;
};

static unsigned offset_of(CXSourceLocation location)
{
    unsigned offset;
    clang_getFileLocation(location, NULL, NULL, NULL, &offset);
    return offset;
}

/* Exact only for a file that is included once. */
static range_list skipped_ranges(const struct sources *sources, const struct source *source)
{
    range_list ranges = {0};
    CXSourceRangeList *skipped = clang_getSkippedRanges(sources->unit, source->file);
    for (unsigned i = 0; i < skipped->count; i++)
        PUSH(sources->arena, ranges,
             (struct range){offset_of(clang_getRangeStart(skipped->ranges[i])),
                            offset_of(clang_getRangeEnd(skipped->ranges[i]))});
    clang_disposeSourceRangeList(skipped);
    return ranges;
}

static bool is_within(range_list ranges, size_t offset)
{
    FOR_EACH (range, ranges)
        if (range->start <= offset && offset < range->end)
            return true;
    return false;
}

static bool is_system_header(const struct sources *sources, const struct source *source)
{
    unsigned offset = (unsigned)source->scan.notes.items[0].offset;
    return clang_Location_isInSystemHeader(
        clang_getLocationForOffset(sources->unit, source->file, offset));
}

static void survey_source(struct placer *placer, const struct source *source)
{
    struct arena *arena = placer->sources.arena;
    const struct scanned_file *scan = &source->scan;
    if (!source->inclusion_count || (!scan->comments.count && !scan->notes.count))
        return;
    range_list skipped = skipped_ranges(&placer->sources, source);
    FOR_EACH (scanned, scan->comments)
        if (source->inclusion_count == 1 && is_within(skipped, scanned->start))
            table_put_pointer(arena, &placer->dead, scanned, scanned);
    if (scan->notes.count && !is_system_header(&placer->sources, source))
        FOR_EACH (note, scan->notes)
            if (!is_within(skipped, note->offset))
                PUSH(arena, placer->result.notes, note->message);
    if (scan->spliced != scan->bytes)
        PUSH(arena, placer->result.originals,
             (struct original_file){source->file, scan->bytes, scan->length});
}

static bool is_dead(const struct placer *placer, const struct scanned_comment *scanned)
{
    return table_get_pointer(&placer->dead, scanned) != NULL;
}

/* Finds the macro calls, and tells whether the preprocessor has to be asked anything. */
static bool prepare_probe(struct placer *placer)
{
    struct sources *sources = &placer->sources;
    struct table names = find_macro_names(sources->arena, sources->unit);
    bool is_needed = false;
    FOR_EACH (source, sources->files) {
        FOR_EACH (scanned, (*source)->scan.comments) {
            if (is_dead(placer, scanned))
                continue;
            if (scanned->comment.kind < ANNOTATION_GHOST)
                find_macro_calls(sources->arena, &names, &scanned->comment);
            is_needed |= scanned->comment.expansions.count || (*source)->inclusion_count > 1;
        }
    }
    return is_needed;
}

/* A macro may supply the first keyword. */
static enum annotation_kind expanded_kind(const struct comment *comment)
{
    struct lexer lexer = {comment->text, comment->length, comment->is_line, 0};
    const struct expansion *first = comment->expansions.items;
    if (comment->refusal || !comment->expansions.count || first->offset != lexer_next(&lexer).start)
        return comment->kind;
    enum annotation_kind kind = comment_classify(first->replacement, strlen(first->replacement));
    return kind == ANNOTATION_GHOST ? ANNOTATION_UNKNOWN : kind;
}

static void place(struct placer *placer, const struct source *source,
                  const struct scanned_comment *scanned, struct comment comment)
{
    struct arena *arena = placer->sources.arena;
    unsigned *count = table_get_pointer(&placer->counts, comment.text);
    if (!count) {
        count = NEW(arena, unsigned);
        table_put_pointer(arena, &placer->counts, comment.text, count);
    }
    bool continues_run = placer->previous && source == placer->previous_source &&
                         scanned > placer->previous &&
                         scanned->comment.run == placer->previous->comment.run;
    placer->run += !continues_run;
    placer->previous = scanned;
    placer->previous_source = source;
    comment.run = placer->run;
    comment.kind = expanded_kind(&comment);
    PUSH(arena, placer->result.comments,
         (struct placed_comment){comment, source->file, (unsigned)scanned->start,
                                 (unsigned)scanned->end, (*count)++, 0});
}

/* Without answers, whatever needs one is refused. */
static void place_sightings(struct placer *placer)
{
    FOR_EACH (sighting, placer->sources.sightings) {
        struct comment comment = sighting->scanned->comment;
        if (comment.expansions.count || sighting->source->inclusion_count > 1)
            comment.refusal =
                "this annotation could not be preprocessed: does a macro in one expand "
                "to unbalanced parentheses?";
        if (!is_dead(placer, sighting->scanned))
            place(placer, sighting->source, sighting->scanned, comment);
    }
}

/* False if they leave out a comment that is known to be live, as when it stands in an argument that
 * a macro drops. One that a macro repeats is answered again, as an echo. */
static bool are_complete(const struct placer *placer, answer_list answers)
{
    size_t certain = 0, answered = 0;
    struct table seen = {0};
    FOR_EACH (sighting, placer->sources.sightings)
        certain += sighting->source->inclusion_count == 1 && !is_dead(placer, sighting->scanned);
    FOR_EACH (answer, answers) {
        if (answer->source->inclusion_count != 1 || table_get_pointer(&seen, answer->scanned))
            continue;
        table_put_pointer(placer->sources.arena, &seen, answer->scanned, answer);
        answered++;
    }
    return answered == certain;
}

static void place_comments(struct placer *placer)
{
    answer_list answers = {0};
    if (!prepare_probe(placer) || !probe_comments(&placer->sources, &answers) ||
        !are_complete(placer, answers)) {
        place_sightings(placer);
        return;
    }
    FOR_EACH (answer, answers) {
        bool is_echo = answer->source->inclusion_count == 1 &&
                       table_get_pointer(&placer->counts, answer->comment.text);
        if (!is_echo)
            place(placer, answer->source, answer->scanned, answer->comment);
    }
}

struct parsed_source comments_parse(struct arena *arena, const struct parse_request *request)
{
    struct placer placer = {.sources = sources_load(arena, request)};
    placer.result.unit = placer.sources.unit;
    placer.result.error = placer.sources.error;
    if (!placer.result.unit)
        return placer.result;
    FOR_EACH (source, placer.sources.files)
        survey_source(&placer, *source);
    if (placer.sources.sightings.count)
        place_comments(&placer);
    FOR_EACH (placed, placer.result.comments) {
        const unsigned *count = table_get_pointer(&placer.counts, placed->comment.text);
        placed->occurrence_count = *count;
        if (placed->comment.kind == ANNOTATION_GHOST)
            PUSH(arena, placer.result.ghosts, placed);
    }
    return placer.result;
}

bool comments_is_ghost(const struct parsed_source *source, CXFile file, unsigned offset)
{
    FOR_EACH (ghost, source->ghosts)
        if ((*ghost)->start <= offset && offset < (*ghost)->end &&
            clang_File_isEqual((*ghost)->file, file))
            return true;
    return false;
}
