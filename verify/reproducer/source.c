#include "verify/reproducer/source.h"

#include "support/file.h"

#include <ctype.h>
#include <string.h>

bool lexeme_is(const struct lexeme *lexeme, const char *text)
{
    size_t length = strlen(text);
    return (size_t)(lexeme->end - lexeme->start) == length && !memcmp(lexeme->start, text, length);
}

const struct lexeme *lexeme_find(const struct lexeme *token, const char *text)
{
    for (int depth = 0; token->start != token->end && depth >= 0; token++) {
        if (depth == 0 && lexeme_is(token, text))
            return token;
        depth += (strchr("([{", *token->start) != NULL) - (strchr(")]}", *token->start) != NULL);
    }
    return NULL;
}

const char *c_string(struct arena *arena, const char *text)
{
    struct text literal = {.arena = arena};
    text_append(&literal, "\"");
    for (; *text; text++) {
        if (*text == '\n')
            text_append(&literal, "\\n");
        else if (iscntrl((unsigned char)*text))
            text_printf(&literal, "\\%03o", (unsigned)*text);
        else
            text_printf(&literal, strchr("\"\\", *text) ? "\\%c" : "%c", *text);
    }
    text_append(&literal, "\"");
    return literal.bytes;
}

static bool is_word_character(char character)
{
    return isalnum((unsigned char)character) || character == '_' || character == '$' ||
           (character & 0x80);
}

static bool starts(const char *at, const char *end, const char *pair)
{
    return end - at >= 2 && at[0] == pair[0] && at[1] == pair[1];
}

/* The first `closer` that no backslash escapes, or the end of the line. */
static const char *find_unescaped(const char *at, const char *end, char closer)
{
    for (; at < end && *at != closer && *at != '\n'; at++)
        if (*at == '\\' && at + 1 < end)
            at += starts(at + 1, end, "\r\n") ? 2 : 1;
    return at;
}

static const char *lexeme_end(const char *at, const char *end)
{
    if (starts(at, end, "//"))
        return find_unescaped(at, end, '\n');
    if (starts(at, end, "/*")) {
        const char *closer = memmem(at + 2, (size_t)(end - at - 2), "*/", 2);
        return closer ? closer + 2 : end;
    }
    if (*at == '"' || *at == '\'') {
        const char *closer = find_unescaped(at + 1, end, *at);
        return closer + (closer < end && *closer == *at);
    }
    if (*at == '\\' && at + 1 < end)
        return at + (starts(at + 1, end, "\r\n") ? 3 : 2);
    const char *next = at + 1;
    while (is_word_character(*at) && next < end && is_word_character(*next))
        next++;
    return next;
}

static void scan(struct arena *arena, struct listed_file *file)
{
    for (const char *at = file->code, *end = file->end; at < end;) {
        struct lexeme lexeme = {at, lexeme_end(at, end)};
        if (*at == '#') {
            while (lexeme.end < end && *lexeme.end != '\n')
                lexeme.end = lexeme_end(lexeme.end, end);
            PUSH(arena, file->directives, lexeme);
        } else if (starts(at, end, "//") || starts(at, end, "/*")) {
            PUSH(arena, file->comments, lexeme);
        } else if (!isspace((unsigned char)*at) && *at != '\\' && *at) {
            PUSH(arena, file->tokens, lexeme);
        }
        at = lexeme.end;
    }
    PUSH(arena, file->tokens, (struct lexeme){file->end, file->end});
}

struct sources sources_read(struct arena *arena, const struct unit *unit)
{
    struct sources sources = {arena, unit, .must_copy = false};
    FOR_EACH (file, unit->files) {
        if (!file->bytes)
            continue;
        struct listed_file *listed = NEW(arena, struct listed_file);
        listed->file = file;
        listed->code = file->with_ghosts ? file->with_ghosts : file->bytes;
        listed->end = listed->code + (file->with_ghosts ? strlen(file->with_ghosts) : file->length);
        scan(arena, listed);
        PUSH(arena, sources.files, listed);
    }
    return sources;
}

static struct spot find_in(struct listed_file *file, struct position position)
{
    const char *at = file->code;
    for (unsigned line = 1; line < position.line && at < file->end; at++)
        line += *at == '\n' || (*at == '\r' && !starts(at, file->end, "\r\n"));
    if (!position.column || (size_t)(file->end - at) < position.column)
        return (struct spot){0};
    struct spot spot = {file, at + position.column - 1, file->tokens.items};
    while (spot.token->end <= spot.at)
        spot.token++;
    return spot;
}

struct spot sources_find(const struct sources *sources, struct position position)
{
    FOR_EACH (file, sources->files)
        if (position.line && string_equal((*file)->file->path, position.file))
            return find_in(*file, position);
    return (struct spot){0};
}

void sources_insert(struct sources *sources, struct listed_file *file, const char *at,
                    const char *text)
{
    sources->must_copy = true;
    PUSH(sources->arena, file->insertions, {at, text});
    struct insertion *place = &file->insertions.items[file->insertions.count - 1];
    for (; place > file->insertions.items && place[-1].at > at; place--)
        *place = place[-1];
    *place = (struct insertion){at, text};
}

struct stretch sources_stretch(const struct sources *sources, struct position position)
{
    struct spot spot = sources_find(sources, position);
    if (!spot.file || spot.token->start != spot.at || spot.at + position.length > spot.file->end)
        return (struct stretch){0};
    struct stretch stretch = {spot.file, spot.token, spot.token};
    while (stretch.last->end < spot.at + position.length)
        stretch.last++;
    bool is_macro = stretch.last == stretch.first ||
                    (lexeme_is(stretch.first + 1, "(") && isalpha((unsigned char)*spot.at) &&
                     lexeme_find(stretch.first + 2, ")") == stretch.last);
    return is_macro ? (struct stretch){0} : stretch;
}

void sources_wrap(struct sources *sources, struct stretch stretch, const char *before,
                  const char *after)
{
    sources_insert(sources, stretch.file, stretch.first->start, before);
    sources_insert(sources, stretch.file, stretch.last->end, after);
}

static const char *absolute_path(const struct sources *sources, const struct listed_file *file)
{
    return path_canonical(sources->arena, file->file->path);
}

/* The user's file that the name stands for: beside the includer, or else somewhere on the path. */
static struct listed_file *resolve(const struct sources *sources, const char *name,
                                   const struct listed_file *includer, bool *is_beside)
{
    struct arena *arena = sources->arena;
    const char *directory = includer ? path_directory(arena, includer->file->path) : ".";
    const char *beside = path_canonical(arena, path_join(arena, directory, name));
    const char *ending = string_format(arena, "/%s", name);
    struct listed_file *found = NULL;
    *is_beside = false;
    FOR_EACH (file, sources->files) {
        const char *path = (*file)->file->path;
        *is_beside = string_equal(absolute_path(sources, *file), beside);
        if (*is_beside)
            return *file;
        if (!found && strlen(path) >= strlen(ending) &&
            string_equal(path + strlen(path) - strlen(ending), ending))
            found = *file;
    }
    return found;
}

static struct listed_file *included_by(const struct sources *sources, struct lexeme directive,
                                       const struct listed_file *includer, bool *is_beside)
{
    const char *at = string_slice(sources->arena, directive.start + 1,
                                  (size_t)(directive.end - directive.start - 1));
    at += strspn(at, " \t");
    if (!string_starts_with(at, "include"))
        return NULL;
    at += strlen("include");
    at += strspn(at, " \t");
    if (*at != '"' && *at != '<')
        return NULL;
    const char *name = string_slice(sources->arena, at + 1, strcspn(at + 1, "\">"));
    struct listed_file *file = resolve(sources, name, includer, is_beside);
    *is_beside &= *at == '"';
    return file;
}

/* Whether a compiler would not find some header without being told where to look. */
static bool needs_search_path(const struct sources *sources)
{
    bool is_beside;
    FOR_EACH (file, sources->files)
        FOR_EACH (directive, (*file)->directives)
            if (included_by(sources, *directive, *file, &is_beside) && !is_beside)
                return true;
    return false;
}

static bool is_guarded(const struct listed_file *file)
{
    if (!file->directives.count || file->directives.items[0].start > file->tokens.items[0].start)
        return false;
    const struct lexeme *first = &file->directives.items[0];
    size_t length = (size_t)(first->end - first->start);
    return memmem(first->start, length, "ifndef", 6) || memmem(first->start, length, "once", 4);
}

struct copier {
    struct text *text;
    const struct listed_file *file;
    const char *at;
    size_t insertions; /* that have been made */
    unsigned line;
};

static void copy_until(struct copier *copier, const char *end)
{
    const struct listed_file *file = copier->file;
    for (;; copier->at++) {
        for (; copier->insertions < file->insertions.count &&
               file->insertions.items[copier->insertions].at <= copier->at;
             copier->insertions++)
            text_append(copier->text, file->insertions.items[copier->insertions].text);
        if (copier->at == end)
            return;
        copier->line += *copier->at == '\n';
        text_append_bytes(copier->text, *copier->at ? copier->at : " ", 1);
    }
}

static void copy_file(struct sources *sources, struct listed_file *file, struct text *text)
{
    if (file->is_open || (file->was_copied && is_guarded(file)))
        return;
    file->is_open = file->was_copied = true;
    const char *path = c_string(sources->arena, absolute_path(sources, file));
    struct copier copier = {text, file, file->code, .line = 1};
    if (string_starts_with(file->code, "\xef\xbb\xbf"))
        copier.at += 3;
    text_printf(text, "#line 1 %s\n", path);
    FOR_EACH (directive, file->directives) {
        bool is_beside;
        struct listed_file *included = included_by(sources, *directive, file, &is_beside);
        if (!included)
            continue;
        copy_until(&copier, directive->start);
        copier.at = directive->end;
        text_append(text, "\n");
        copy_file(sources, included, text);
        text_printf(text, "#line %u %s", copier.line + 1, path);
    }
    copy_until(&copier, file->end);
    text_append(text, "\n");
    file->is_open = false;
}

static void write_file(struct sources *sources, struct listed_file *file, struct text *text)
{
    const char *path = absolute_path(sources, file);
    if (sources->must_copy || strpbrk(path, "\"\n"))
        copy_file(sources, file, text);
    else
        text_printf(text, "#include \"%s\"\n", path);
}

/* The flag's argument, joined to it or following it; empty if this is another flag. */
static const char *argument_of(const string_list *flags, size_t i, const char *flag)
{
    if (!string_starts_with(flags->items[i], flag))
        return "";
    const char *joined = flags->items[i] + strlen(flag);
    return *joined || i + 1 == flags->count ? joined : flags->items[i + 1];
}

static void write_macros(const string_list *flags, struct text *text)
{
    for (size_t i = 0; i < flags->count; i++) {
        const char *defined = argument_of(flags, i, "-D"), *undefined = argument_of(flags, i, "-U");
        int length = (int)strcspn(defined, "=");
        if (*defined)
            text_printf(text, "#define %.*s %s\n", length, defined,
                        defined[length] ? defined + length + 1 : "1");
        if (*undefined)
            text_printf(text, "#undef %s\n", undefined);
    }
}

void sources_write(struct sources *sources, struct text *text)
{
    const string_list *flags = &sources->unit->flags;
    sources->must_copy |= needs_search_path(sources);
    write_macros(flags, text);
    for (size_t i = 0; i < flags->count; i++) {
        bool is_beside;
        const char *name = argument_of(flags, i, "-include");
        struct listed_file *forced = *name ? resolve(sources, name, NULL, &is_beside) : NULL;
        if (forced)
            write_file(sources, forced, text);
        else if (*name)
            text_printf(text, "#include <%s>\n", name);
    }
    write_file(sources, sources->files.items[0], text);
}
