#include "frontend/comments/scanner.h"

#include "annotations/keywords.h"
#include "frontend/comments/ghost.h"
#include "frontend/comments/lookalikes.h"
#include "frontend/comments/nesting.h"
#include "support/text.h"

#include <ctype.h>
#include <string.h>

struct scanner {
    struct arena *arena;
    struct scanned_file *file;
    bool ignore_ghosts;
    char *copy;                /* made for the first ghost comment */
    VECTOR(size_t) semicolons; /* to insert in it */

    size_t counted; /* lines are counted up to here, on demand */
    size_t line_start;
    unsigned line;

    unsigned run;
    char last_code; /* the last character that is neither blank, comment nor directive */
    bool is_in_directive, is_line_blank;

    struct nesting *nesting; /* or NULL */
    struct position too_deep;
};

/* Offsets must be asked for in increasing order. */
static struct position position_at(struct scanner *scanner, size_t offset)
{
    const char *bytes = scanner->file->bytes;
    for (size_t i = scanner->counted; i < offset; i++) {
        bool is_pair = bytes[i] == '\r' && i + 1 < scanner->file->length && bytes[i + 1] == '\n';
        if (bytes[i] == '\n' || (bytes[i] == '\r' && !is_pair)) {
            scanner->line++;
            scanner->line_start = i + 1;
        }
    }
    scanner->counted = offset;
    return (struct position){scanner->file->path, scanner->line,
                             (unsigned)(offset - scanner->line_start) + 1, 1};
}

static void add_note(struct scanner *scanner, struct extent extent, const char *text)
{
    struct scanned_note note = {{position_at(scanner, extent.start), text},
                                extent.start + scanner->semicolons.count};
    note.message.position.length = (unsigned)(extent.end - extent.start);
    PUSH(scanner->arena, scanner->file->notes, note);
}

static enum annotation_kind kind_of(const struct scanner *scanner, struct extent extent)
{
    return comment_classify(scanner->file->bytes + extent.text_start,
                            extent.text_end - extent.text_start);
}

static void add_comment(struct scanner *scanner, struct extent extent, enum annotation_kind kind)
{
    struct scanned_comment found = {
        .comment = {.kind = kind,
                    .text = scanner->file->bytes + extent.text_start,
                    .length = extent.text_end - extent.text_start,
                    .position = position_at(scanner, extent.text_start),
                    .is_line = extent.is_line,
                    .run = scanner->run},
        .start = extent.start + scanner->semicolons.count,
        .end = extent.end + scanner->semicolons.count,
    };
    PUSH(scanner->arena, scanner->file->comments, found);
}

/* `f(a) ghost (g)`, as against a statement such as `ghost (*p)++;`. */
static bool is_ghost_parameters(const struct scanner *scanner, struct extent extent)
{
    struct lexer lexer = {scanner->file->bytes, extent.text_end, extent.is_line, extent.text_start};
    lexer_next(&lexer);
    struct token last = lexer_next(&lexer);
    if (scanner->last_code != ')' || !token_is(&last, "("))
        return false;
    for (struct token token; (token = lexer_next(&lexer)).kind != TOKEN_END;)
        last = token;
    return token_is(&last, ")");
}

static void add_ghost(struct scanner *scanner, struct extent extent)
{
    struct scanned_file *file = scanner->file;
    if (is_ghost_parameters(scanner, extent)) {
        add_comment(scanner, extent, ANNOTATION_GHOST_PARAMETERS);
        return;
    }
    if (!scanner->copy)
        scanner->copy = arena_copy(scanner->arena, file->bytes, file->length, 1);
    struct ghost_code code = splice_ghost(scanner->arena, file->bytes, scanner->copy, extent);
    add_comment(scanner, extent, ANNOTATION_GHOST);
    file->comments.items[file->comments.count - 1].end += code.lacks_semicolon;
    FOR_EACH (inner, code.annotations) {
        enum annotation_kind kind = kind_of(scanner, *inner);
        add_comment(scanner, *inner, kind == ANNOTATION_GHOST ? ANNOTATION_UNKNOWN : kind);
    }
    if (code.lacks_semicolon)
        PUSH(scanner->arena, scanner->semicolons, extent.end);
    scanner->run++;
}

static bool opens_line_annotation(const struct scanned_file *file, size_t offset)
{
    return offset + 3 <= file->length && !memcmp(file->bytes + offset, "//@", 3);
}

/* Takes in the line annotations below that are of the same kind, or that start no clause. */
static struct extent extend_run(const struct scanner *scanner, struct extent run,
                                enum annotation_kind kind)
{
    const struct scanned_file *file = scanner->file;
    for (size_t offset = run.end;;) {
        while (offset < file->length && isspace((unsigned char)file->bytes[offset]))
            offset++;
        if (offset + 2 > file->length || memcmp(file->bytes + offset, "//", 2) != 0)
            return run;
        struct extent next = comment_extent(file->bytes, file->length, offset);
        bool is_annotation = opens_line_annotation(file, offset);
        offset = next.end;
        if (!is_annotation) {
            if (near_miss(file->bytes + next.text_start, next.text_end - next.text_start))
                return run;
            continue;
        }
        struct lexer lexer = {file->bytes, next.text_end, false, next.text_start};
        struct token first = lexer_next(&lexer);
        if (keyword_kind(&first) != ANNOTATION_UNKNOWN &&
            (kind == ANNOTATION_GHOST || kind_of(scanner, next) != kind))
            return run;
        run.text_end = run.end = next.end;
    }
}

/* Returns the offset past it. */
static size_t scan_comment(struct scanner *scanner, size_t start)
{
    const struct scanned_file *file = scanner->file;
    struct extent extent = comment_extent(file->bytes, file->length, start);
    const char *text = file->bytes + extent.text_start;
    size_t length = extent.text_end - extent.text_start;
    if (!length || *text != '@') {
        const char *reason = near_miss(text, length);
        if (reason)
            add_note(scanner, extent, reason);
        return extent.end;
    }
    extent.text_start++;
    if (is_foreign_comment(text + 1, length - 1))
        return extent.end;
    if (scanner->is_in_directive) {
        add_note(scanner, extent, "this annotation is not checked: it is part of a directive");
        return extent.end;
    }
    if (extent.is_line)
        extent = extend_run(scanner, extent, kind_of(scanner, extent));
    enum annotation_kind kind = kind_of(scanner, extent);
    if (kind != ANNOTATION_GHOST)
        add_comment(scanner, extent, kind);
    else if (!scanner->ignore_ghosts)
        add_ghost(scanner, extent);
    return extent.end;
}

/* A name or a number; the latter may hold apostrophes in C23. */
static size_t skip_word(const struct scanned_file *file, size_t offset)
{
    const char *bytes = file->bytes;
    bool is_number = isdigit((unsigned char)bytes[offset]);
    while (offset < file->length &&
           (is_name_character(bytes[offset]) ||
            (is_number && bytes[offset] == '\'' && offset + 1 < file->length &&
             isxdigit((unsigned char)bytes[offset + 1]))))
        offset++;
    return offset;
}

static size_t scan_code(struct scanner *scanner, size_t offset)
{
    const struct scanned_file *file = scanner->file;
    char first = file->bytes[offset];
    scanner->is_in_directive |= first == '#' && scanner->is_line_blank;
    scanner->is_line_blank = false;
    if (!scanner->is_in_directive) {
        scanner->last_code = first;
        scanner->run++;
    }
    if (first == '"' || first == '\'')
        return skip_literal(file->bytes, file->length, offset);
    size_t end = is_name_character(first) ? skip_word(file, offset) : offset + 1;
    if (scanner->nesting && !scanner->is_in_directive &&
        !nesting_advance(scanner->nesting, &(struct token){TOKEN_NAME, .text = file->bytes + offset,
                                                           .length = end - offset}))
        scanner->too_deep = position_at(scanner, offset);
    return end;
}

static size_t scan_next(struct scanner *scanner, size_t offset)
{
    const char *bytes = scanner->file->bytes + offset;
    size_t rest = scanner->file->length - offset;
    if (*bytes == '\n' || *bytes == '\r') {
        scanner->is_in_directive = false;
        scanner->is_line_blank = true;
    }
    if (isspace((unsigned char)*bytes))
        return offset + 1;
    if (rest > 1 && *bytes == '/' && (bytes[1] == '/' || bytes[1] == '*'))
        return scan_comment(scanner, offset);
    if (rest > 1 && *bytes == '\\' && (bytes[1] == '\n' || bytes[1] == '\r'))
        return offset + (rest > 2 && bytes[1] == '\r' && bytes[2] == '\n' ? 3 : 2);
    if (!offset && rest >= 3 && !memcmp(bytes, "\xEF\xBB\xBF", 3))
        return 3;
    return scan_code(scanner, offset);
}

static void insert_semicolons(const struct scanner *scanner)
{
    struct scanned_file *file = scanner->file;
    struct text text = {.arena = scanner->arena};
    size_t done = 0;
    FOR_EACH (offset, scanner->semicolons) {
        text_append_bytes(&text, scanner->copy + done, *offset - done);
        text_append(&text, ";");
        done = *offset;
    }
    text_append_bytes(&text, scanner->copy + done, file->length - done);
    file->spliced = text_string(&text);
    file->spliced_length = text.length;
}

void scan_file(struct arena *arena, struct scanned_file *file, bool ignore_ghosts)
{
    struct scanner scanner = {arena, file, ignore_ghosts, .line = 1, .is_line_blank = true};
    for (size_t offset = 0; offset < file->length;)
        offset = scan_next(&scanner, offset);
    file->spliced = file->bytes;
    file->spliced_length = file->length;
    if (scanner.copy)
        insert_semicolons(&scanner);
}

struct position scan_for_deep_nesting(struct arena *arena, struct scanned_file file)
{
    struct nesting nesting = {0};
    struct scanner scanner = {
        arena, &file, true, .line = 1, .is_line_blank = true, .nesting = &nesting};
    for (size_t offset = 0; offset < file.length && !scanner.too_deep.line;)
        offset = scan_next(&scanner, offset);
    return scanner.too_deep;
}
