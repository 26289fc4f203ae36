#include "cli/cache.h"

#include "cli/codec.h"
#include "program/digest.h"
#include "support/file.h"
#include "support/workers.h"

#include <link.h>
#include <string.h>
#include <unistd.h>

struct cache {
    const char *directory;
    const struct unit *unit;
    struct digester *digester;
    struct sha256 setting; /* the build, the options and the lemmas */
};

static void append_digest(struct text *text, struct sha256 digest)
{
    text_append_bytes(text, (const char *)digest.bytes, sizeof digest.bytes);
}

static const char *segment_bytes(const struct dl_phdr_info *object, const ElfW(Phdr) * segment)
{
    return (const char *)(object->dlpi_addr + segment->p_vaddr); // NOLINT(*-int-to-ptr)
}

static bool has_build_id(const struct dl_phdr_info *object, const ElfW(Phdr) * segment)
{
    const ElfW(Word) type = NT_GNU_BUILD_ID;
    char signature[sizeof type + sizeof ELF_NOTE_GNU];
    memcpy(signature, &type, sizeof type);
    memcpy(signature + sizeof type, ELF_NOTE_GNU, sizeof ELF_NOTE_GNU);
    return segment->p_type == PT_NOTE &&
           memmem(segment_bytes(object, segment), segment->p_filesz, signature, sizeof signature);
}

/* A file that cannot be read is taken to be like no other. */
static void append_file_digest(struct text *text, const char *path)
{
    struct text contents = {.arena = arena_create()};
    if (!file_read(path, &contents))
        text_printf(&contents, "%ld %f", (long)getpid(), clock_seconds());
    append_digest(text, sha256_of(contents.bytes, contents.length));
    arena_destroy(contents.arena);
}

/* The executable, which has no name here, and the libraries that verdicts rest on. Each is known
 * by its build id, or failing that by its file. */
static int append_identity(struct dl_phdr_info *object, size_t size, void *text)
{
    (void)size;
    const char *name = path_name(object->dlpi_name);
    if (*name && !string_starts_with(name, "libz3") && !string_starts_with(name, "libbdd"))
        return 0;
    const ElfW(Phdr) *first = object->dlpi_phdr, *end = first + object->dlpi_phnum;
    for (const ElfW(Phdr) *segment = first; segment < end; segment++) {
        if (has_build_id(object, segment)) {
            append_digest(text, sha256_of(segment_bytes(object, segment), segment->p_filesz));
            return 0;
        }
    }
    append_file_digest(text, *name ? object->dlpi_name : "/proc/self/exe");
    return 0;
}

static void append_options(struct text *text, const struct verify_options *options)
{
    _Static_assert(sizeof *options == 12, "add the new option to the cache key");
    text_printf(text, "%d %d %d %d %d %u\n", options->no_runtime_checks, options->no_inference,
                options->assume_lemmas, options->explain, options->emit_reproducer,
                options->effort);
}

/* A reproducer includes the source by its absolute path, and must fit its text and its flags. */
static void append_sources(struct text *text, const struct unit *unit)
{
    text_printf(text, "%s\n", path_canonical(text->arena, unit->path));
    FOR_EACH (flag, unit->flags)
        text_printf(text, "%s\n", *flag);
    FOR_EACH (flag, unit->flags)
        text_append_bytes(text, *flag, strlen(*flag) + 1);
    FOR_EACH (file, unit->files)
        if (file->bytes)
            append_digest(text, sha256_of(file->bytes, file->length));
}

struct cache *cache_open(struct arena *arena, const char *directory,
                         const struct verify_options *options, const struct unit *unit)
{
    struct cache *cache = NEW(arena, struct cache);
    *cache = (struct cache){
        .directory = directory, .unit = unit, .digester = digester_create(arena, unit)};
    struct text setting = {.arena = arena};
    dl_iterate_phdr(append_identity, &setting);
    append_options(&setting, options);
    if (options->emit_reproducer)
        append_sources(&setting, unit);
    append_digest(&setting, digest_lemmas(cache->digester));
    cache->setting = sha256_of(setting.bytes, setting.length);
    return cache;
}

struct sha256 cache_key(struct cache *cache, struct arena *arena, const struct function *function,
                        const bool *usable_lemmas)
{
    struct text key = {.arena = arena};
    append_digest(&key, cache->setting);
    append_digest(&key, digest_function(cache->digester, function));
    text_append_bytes(&key, (const char *)usable_lemmas, cache->unit->lemmas.count);
    return sha256_of(key.bytes, key.length);
}

static const char *entry_path(const struct cache *cache, struct arena *arena,
                              const struct sha256 *key)
{
    const char *name = sha256_string(arena, key);
    return string_format(arena, "%s/%.2s/%s", cache->directory, name, name + 2);
}

/* An entry is its key, the encoded result, and a digest of those two. */
static struct text start_entry(struct arena *arena, const struct sha256 *key)
{
    struct text entry = {.arena = arena};
    append_digest(&entry, *key);
    return entry;
}

static void write_entry(const struct cache *cache, const struct sha256 *key, struct text *entry)
{
    append_digest(entry, sha256_of(entry->bytes, entry->length));
    const char *path = entry_path(cache, entry->arena, key);
    if (directory_create(entry->arena, path_directory(entry->arena, path)))
        file_write(entry->arena, path, entry->bytes, entry->length);
}

static bool read_entry(const struct cache *cache, struct arena *arena, const struct sha256 *key,
                       struct codec *reader)
{
    struct text entry = {.arena = arena};
    if (!file_read(entry_path(cache, arena, key), &entry) || entry.length < 2 * sizeof *key)
        return false;
    size_t checked_length = entry.length - sizeof *key;
    struct sha256 digest = sha256_of(entry.bytes, checked_length);
    struct text result = {.bytes = entry.bytes + sizeof *key,
                          .length = checked_length - sizeof *key};
    *reader = codec_reader(arena, &result, NULL);
    return memcmp(entry.bytes, key, sizeof *key) == 0 &&
           memcmp(entry.bytes + checked_length, &digest, sizeof digest) == 0;
}

bool cache_find_lemmas(struct cache *cache, struct arena *arena, struct preparation *preparation)
{
    struct codec reader;
    if (!read_entry(cache, arena, &cache->setting, &reader))
        return false;
    struct preparation found = {0};
    code_preparation(&reader, &found);
    if (!codec_succeeded(&reader) || found.usable.count != cache->unit->lemmas.count)
        return false;
    *preparation = found;
    return true;
}

void cache_store_lemmas(struct cache *cache, struct arena *arena, struct preparation preparation)
{
    struct text entry = start_entry(arena, &cache->setting);
    struct codec writer = codec_writer(&entry);
    code_preparation(&writer, &preparation);
    write_entry(cache, &cache->setting, &entry);
}

bool cache_find_function(struct cache *cache, struct arena *arena, const struct sha256 *key,
                         struct function_result *result)
{
    struct codec reader;
    if (!read_entry(cache, arena, key, &reader))
        return false;
    *result = (struct function_result){0};
    code_function_result(&reader, result);
    return codec_succeeded(&reader);
}

void cache_store_function(struct cache *cache, struct arena *arena, const struct sha256 *key,
                          struct function_result result)
{
    struct text entry = start_entry(arena, key);
    struct codec writer = codec_writer(&entry);
    code_function_result(&writer, &result);
    write_entry(cache, key, &entry);
}
