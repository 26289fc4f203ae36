#include "verify/reproducer/runtime.h"

#include "support/text.h"
#include "support/vector.h"

#include <string.h>

/* Each uses only those before it. */
static const struct {
    const char *name, *code;
} pieces[] = {
    {"logic_int", "/* Stands for the unbounded integers of the annotations. */\n"
                  "typedef __int128 logic_int;\n"},
    {"katlint_stop",
     "static void katlint_stop(int status, const char *message)\n"
     "{\n"
     "    extern long katlint_write(int, const void *, __SIZE_TYPE__) __asm__(\"__write\");\n"
     "    extern void katlint_exit(int) __asm__(\"_exit\");\n"
     "    katlint_write(2, message, __builtin_strlen(message));\n"
     "    katlint_exit(status);\n"
     "}\n"},
    {"katlint_unsure",
     "/* Set when a clause meets something that C cannot compute. The clause then passes. */\n"
     "static int katlint_unsure;\n"},
    {"KATLINT_CHECK", "#define KATLINT_CHECK(condition, message) \\\n"
                      "    (katlint_unsure = 0, (condition) || katlint_unsure ? (void)0 : "
                      "katlint_stop(1, message))\n"},
    {"KATLINT_SET", "/* An assignment that also works on a const member. */\n"
                    "#define KATLINT_SET(place, value) \\\n"
                    "    __builtin_memcpy((void *)&(place), (void *)(__typeof__(place)[]){value}, "
                    "sizeof(place))\n"},
    {"katlint_times", "/* Modulo 2^128. */\n"
                      "static logic_int katlint_times(unsigned __int128 a, unsigned __int128 b)\n"
                      "{\n"
                      "    return a * b;\n"
                      "}\n"},
    {"katlint_shift", "static logic_int katlint_shift(logic_int a, logic_int left)\n"
                      "{\n"
                      "    if (left < 0)\n"
                      "        return a >> (left < -127 ? 127 : -left);\n"
                      "    return left > 127 ? 0 : (unsigned __int128)a << left;\n"
                      "}\n"},
    {"katlint_wrap", "static logic_int katlint_wrap(logic_int a, int bits, int is_signed)\n"
                     "{\n"
                     "    logic_int size = (logic_int)1 << bits, low = a & (size - 1);\n"
                     "    return is_signed && low >= size / 2 ? low - size : low;\n"
                     "}\n"},
    {"katlint_range", "struct katlint_range {\n"
                      "    const char *start;\n"
                      "    logic_int size;\n"
                      "};\n"},
    {"KATLINT_CELLS",
     "#define KATLINT_CELLS(p, low, high) \\\n"
     "    ((struct katlint_range){(const char *)((__UINTPTR_TYPE__)(p) + (long)(low) * sizeof "
     "*(p)), \\\n"
     "                            ((logic_int)(high) - (low) + 1) * sizeof *(p)})\n"},
    {"katlint_overlap",
     "static int katlint_overlap(struct katlint_range a, struct katlint_range b)\n"
     "{\n"
     "    logic_int gap = (logic_int)(__UINTPTR_TYPE__)a.start - (__UINTPTR_TYPE__)b.start;\n"
     "    return a.size > 0 && b.size > 0 && gap < b.size && -gap < a.size;\n"
     "}\n"},
    {"katlint_block",
     "/* The object that AddressSanitizer knows at or just before the address. */\n"
     "static struct katlint_range katlint_block(const void *address)\n"
     "{\n"
     "    extern const char *__asan_locate_address(void *, char *, __SIZE_TYPE__, void **,\n"
     "                                             __SIZE_TYPE__ *);\n"
     "    char name[64];\n"
     "    void *start = 0;\n"
     "    __SIZE_TYPE__ size = 0;\n"
     "    __asan_locate_address((void *)address, name, sizeof name, &start, &size);\n"
     "    return (struct katlint_range){start, size};\n"
     "}\n"},
    {"katlint_stays_inside", "static int katlint_stays_inside(const void *from, logic_int bytes)\n"
                             "{\n"
                             "    struct katlint_range object = katlint_block(from);\n"
                             "    logic_int offset = (const char *)from - object.start + bytes;\n"
                             "    return from && 0 <= offset && offset <= object.size;\n"
                             "}\n"},
    {"katlint_readable",
     "static int katlint_readable(struct katlint_range cells)\n"
     "{\n"
     "    extern void *__asan_region_is_poisoned(void *, __SIZE_TYPE__);\n"
     "    return cells.size <= 0 ||\n"
     "           ((__UINTPTR_TYPE__)cells.start >= 65536 && cells.size < (logic_int)1 << 40 &&\n"
     "            !__asan_region_is_poisoned((void *)cells.start, cells.size));\n"
     "}\n"},
    {"katlint_protected", "static struct katlint_range katlint_protected[16];\n"
                          "static int katlint_protected_count;\n"},
    {"katlint_writable",
     "static int katlint_writable(struct katlint_range cells)\n"
     "{\n"
     "    extern char __executable_start[], __data_start[];\n"
     "    struct katlint_range constants = {__executable_start, __data_start - "
     "__executable_start};\n"
     "    for (int i = 0; i < katlint_protected_count; i++)\n"
     "        if (katlint_overlap(cells, katlint_protected[i]))\n"
     "            return 0;\n"
     "    return katlint_readable(cells) && !katlint_overlap(cells, constants);\n"
     "}\n"},
    {"katlint_pages",
     "static void *katlint_pages(__SIZE_TYPE__ size)\n"
     "{\n"
     "    extern void *katlint_align(__SIZE_TYPE__, __SIZE_TYPE__) __asm__(\"memalign\");\n"
     "    __SIZE_TYPE__ whole = (size / 65536 + 1) * 65536;\n"
     "    return __builtin_memset(katlint_align(65536, whole), 0, whole);\n"
     "}\n"},
    {"katlint_make_read_only",
     "static void katlint_make_read_only(void *pages, __SIZE_TYPE__ size)\n"
     "{\n"
     "    extern int katlint_mprotect(void *, __SIZE_TYPE__, int) __asm__(\"mprotect\");\n"
     "    katlint_mprotect(pages, size, 1);\n"
     "    katlint_protected[katlint_protected_count++ % 16] = (struct katlint_range){pages, "
     "size};\n"
     "}\n"},
    {"katlint_buffer",
     "/* Exactly so many bytes, zeroed; so an empty one is the end of another. */\n"
     "static void *katlint_buffer(__SIZE_TYPE__ size)\n"
     "{\n"
     "    return size ? __builtin_calloc(size, 1) : (char *)__builtin_calloc(16, 1) + 16;\n"
     "}\n"},
    {"katlint_state",
     "/* Copies of objects, as they were at a label. */\n"
     "struct katlint_state {\n"
     "    struct {\n"
     "        const char *start;\n"
     "        __SIZE_TYPE__ size;\n"
     "        char *copy;\n"
     "    } parts[256];\n"
     "    int count;\n"
     "};\n"
     "\n"
     "static void katlint_keep(struct katlint_state *state, const volatile void *start,\n"
     "                         __SIZE_TYPE__ size)\n"
     "{\n"
     "    katlint_unsure |= state->count == 256;\n"
     "    if (state->count == 256 || !size)\n"
     "        return;\n"
     "    __auto_type part = &state->parts[state->count++];\n"
     "    part->start = (const char *)start;\n"
     "    part->size = size;\n"
     "    part->copy = __builtin_memcpy(__builtin_realloc(part->copy, size), part->start, size);\n"
     "}\n"
     "\n"
     "/* Where the address lies in the state; a null state is the present. */\n"
     "static void *katlint_at(const struct katlint_state *state, const volatile void *address)\n"
     "{\n"
     "    for (int i = 0; state && i < state->count; i++) {\n"
     "        __SIZE_TYPE__ offset = (__UINTPTR_TYPE__)address - "
     "(__UINTPTR_TYPE__)state->parts[i].start;\n"
     "        if (offset < state->parts[i].size)\n"
     "            return state->parts[i].copy + offset;\n"
     "    }\n"
     "    return (void *)address;\n"
     "}\n"
     "\n"
     "#define KATLINT_KEEP(state, object) katlint_keep(state, &(object), sizeof(object))\n"
     "#define KATLINT_AT(state, object) (*(__typeof__(object) *)katlint_at(state, &(object)))\n"
     "\n"
     "/* Starts the state anew, with the globals and the input's objects. */\n"
     "static void katlint_save(struct katlint_state *state);\n"},
    {"katlint_unchanged",
     "static int katlint_unchanged(const struct katlint_state *state, struct katlint_range cells)\n"
     "{\n"
     "    return !__builtin_memcmp(katlint_at(state, cells.start), cells.start, cells.size);\n"
     "}\n"},
    {"KATLINT_ACCESS",
     "/* The object, once `katlint_cell`, where it lies, has passed the check. */\n"
     "#define KATLINT_ACCESS(object, check) \\\n"
     "    (*({ __auto_type katlint_place = &(object); \\\n"
     "         struct katlint_range katlint_cell = KATLINT_CELLS(katlint_place, 0, 0); \\\n"
     "         check; katlint_place; }))\n"},
    {"KATLINT_VOLATILE",
     "/* The volatile object, after the world has changed it. */\n"
     "static logic_int katlint_next_volatile(void);\n"
     "#define KATLINT_VOLATILE(object) \\\n"
     "    (*({ __auto_type katlint_place = &(object); \\\n"
     "         KATLINT_SET(*katlint_place, katlint_next_volatile()); katlint_place; }))\n"},
};

const char *runtime_for(struct arena *arena, const char *code)
{
    const char *needed = "";
    for (size_t i = COUNT_OF(pieces); i-- > 0;)
        if (strstr(code, pieces[i].name) || strstr(needed, pieces[i].name))
            needed = string_format(arena, "%s\n%s", pieces[i].code, needed);
    return needed;
}
