/* The table of built-in functions, and how a recipe becomes one. */
#include "annotations/libc/recipe.h"

#include "annotations/contracts.h"

#include <string.h>

const struct type *recipe_int(const struct recipe *recipe)
{
    return type_machine(recipe->annotations->types, recipe->annotations->target.int_bits, true);
}

const struct type *recipe_size(const struct recipe *recipe)
{
    struct types *types = recipe->annotations->types;
    return type_machine(types, types->pointer_bits, false);
}

const struct variable *recipe_variable(struct recipe *recipe, const char *name,
                                       const struct type *type)
{
    struct variable *variable = NEW(recipe->annotations->arena, struct variable);
    *variable = (struct variable){.name = name, .type = type, .storage = STORAGE_FORMAL};
    variable->position.file = BUILT_IN_FILE;
    return variable;
}

void recipe_add_formal(struct recipe *recipe, const char *name, const struct type *type)
{
    PUSH(recipe->annotations->arena, recipe->function.formals, recipe_variable(recipe, name, type));
}

void recipe_add_caveat(struct recipe *recipe, const char *formula, const char *failure)
{
    text_printf(&recipe->contract, "requires %s;", formula);
    PUSH(recipe->annotations->arena, recipe->caveats, failure);
}

static void describe_abs(struct recipe *recipe)
{
    const struct target *target = &recipe->annotations->target;
    unsigned bits = string_equal(recipe->name, "abs")    ? target->int_bits
                    : string_equal(recipe->name, "labs") ? target->long_bits
                                                         : target->long_long_bits;
    const struct type *type = type_machine(recipe->annotations->types, bits, true);
    recipe_add_formal(recipe, "x", type);
    recipe->function.result = recipe_variable(recipe, "\\result", type);
    /* C11 7.22.6.1p2 */
    text_printf(&recipe->contract,
                "requires x > %s; assigns \\nothing; ensures \\result == \\abs(x);",
                wide_string(recipe->annotations->arena, type_minimum(type)));
}

static void describe_ending(struct recipe *recipe)
{
    if (!string_equal(recipe->name, "abort"))
        recipe_add_formal(recipe, "status", recipe_int(recipe));
    recipe->function.is_noreturn = true;
    text_append(&recipe->contract, "assigns \\nothing; ensures \\false;");
}

static const struct entry {
    const char *names;
    enum builtin builtin;
    /* A letter for each argument: number, pointer, or anything. With a star, any more may follow.
     */
    const char *arguments;
    void (*describe)(struct recipe *recipe);
} entries[] = {
    {"abs labs llabs", BUILTIN_ABS, "n", describe_abs},
    {"memcpy", BUILTIN_MEMCPY, "ppn", describe_copy},
    {"memmove", BUILTIN_MEMMOVE, "ppn", describe_copy},
    {"memset", BUILTIN_MEMSET, "pnn", describe_memset},
    {"memcmp", BUILTIN_MEMCMP, "ppn", describe_memcmp},
    {"strlen", BUILTIN_STRLEN, "p", describe_strlen},
    {"strcmp", BUILTIN_STRCMP, "pp", describe_strcmp},
    {"strnlen", BUILTIN_NONE, "pn", describe_strnlen},
    {"strncmp", BUILTIN_NONE, "ppn", describe_strncmp},
    {"strcpy", BUILTIN_NONE, "pp", describe_strcpy},
    {"strncpy", BUILTIN_NONE, "ppn", describe_strncpy},
    {"isalnum isalpha isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper "
     "isxdigit tolower toupper",
     BUILTIN_NONE, "n", describe_character},
    {"abort", BUILTIN_ABORT, "", describe_ending},
    {"exit _Exit", BUILTIN_EXIT, "n", describe_ending},
    {"printf", BUILTIN_PRINT, "p*", describe_printf},
    {"fprintf dprintf", BUILTIN_PRINT, "ap*", describe_printf},
    {"sprintf", BUILTIN_FORMAT, "pp*", describe_sprintf},
    {"snprintf", BUILTIN_FORMAT, "pnp*", describe_sprintf},
    {"puts perror", BUILTIN_PRINT, "p", describe_output},
    {"fputs", BUILTIN_PRINT, "pa", describe_output},
    {"putchar", BUILTIN_PRINT, "n", describe_output},
    {"putc fputc", BUILTIN_PRINT, "na", describe_output},
    {"fflush", BUILTIN_PRINT, "a", describe_output},
};

static const char *plain_name(const char *name)
{
    static const char prefix[] = "__builtin_";
    return string_starts_with(name, prefix) ? name + sizeof prefix - 1 : name;
}

static const struct entry *find_entry(const char *name)
{
    struct token word = {.text = plain_name(name), .length = strlen(plain_name(name))};
    for (size_t i = 0; i < COUNT_OF(entries); i++)
        if (token_is_among(&word, entries[i].names))
            return &entries[i];
    return NULL;
}

bool libc_knows(const char *name)
{
    return find_entry(name) != NULL;
}

static bool suits(const char *pattern, const struct libc_argument *arguments, size_t count)
{
    size_t i = 0;
    for (; i < count && pattern[i] && pattern[i] != '*'; i++) {
        const struct type *type = arguments[i].type;
        if (pattern[i] != 'a' &&
            (!type || type->kind != (pattern[i] == 'p' ? TYPE_POINTER : TYPE_MACHINE)))
            return false;
    }
    return pattern[i] == '*' || (i == count && !pattern[i]);
}

static struct meaning find_element(void *context, enum name_space space, const char *name)
{
    const struct recipe *recipe = context;
    bool is_element = space == NAMES_ORDINARY && string_equal(name, "element");
    return (struct meaning){is_element ? MEANING_TYPE : MEANING_NONE, .type = recipe->element};
}

/* A clause on initialization is the library's own concern, like the check before a read: it does
 * not mean that the caller's annotations speak of it. */
static void set_kinds(const struct recipe *recipe, clause_list clauses, string_list caveats)
{
    struct arena *arena = recipe->annotations->arena;
    for (size_t i = 0; i < clauses.count; i++) {
        struct clause *clause = arena_copy(arena, clauses.items[i], 1, sizeof *clause);
        if (i < caveats.count) {
            clause->kind = CHECK_UNSUPPORTED;
            clause->failure = caveats.items[i];
        } else if (strstr(clause->text, "\\initialized")) {
            clause->kind = CHECK_UNINITIALIZED;
            clause->failure =
                string_format(arena, "'%s' reads memory that has no value", recipe->name);
        }
        clauses.items[i] = clause;
    }
}

/* Returns why the contract could not be typed, or NULL. */
static const char *type_contract(struct recipe *recipe, struct function *function)
{
    struct comment comment = {.text = recipe->contract.bytes, .length = recipe->contract.length};
    struct scope scope = {.context = recipe, .find = find_element};
    struct reader reader;
    comment.position = function->position;
    reader_start(&reader, recipe->annotations, &comment, &scope);
    reader.is_library = true;
    reader.function = function;
    FOR_EACH (formal, function->formals)
        PUSH(reader.arena, reader.parameter_names, (*formal)->name);
    read_contract(&reader);
    if (reader.outcome.kind != OUTCOME_OK)
        return reader.outcome.message->text;
    const struct behavior *behavior = &function->contract->behaviors.items[0];
    set_kinds(recipe, behavior->preconditions, recipe->caveats);
    set_kinds(recipe, behavior->postconditions, (string_list){0});
    return NULL;
}

static const struct function *build(struct recipe *recipe)
{
    struct arena *arena = recipe->annotations->arena;
    struct function *function = arena_copy(arena, &recipe->function, 1, sizeof *function);
    const char *refusal = recipe->refusal ? recipe->refusal : type_contract(recipe, function);
    if (refusal) {
        struct message *message = NEW(arena, struct message);
        message->text = refusal;
        function->unsupported_contract = message;
    }
    return function;
}

/* Calls that get the same contract on the same types share one function. */
static const struct function *shared_function(struct recipe *recipe)
{
    struct annotations *annotations = recipe->annotations;
    struct text key = {.arena = annotations->arena};
    text_printf(&key, "%s %s", recipe->name,
                recipe->refusal ? recipe->refusal : text_string(&recipe->contract));
    FOR_EACH (formal, recipe->function.formals)
        text_printf(&key, " %s:%u", (*formal)->name, (*formal)->type->id);
    const struct function *function = table_get(&annotations->libc, key.bytes, key.length);
    if (!function) {
        function = build(recipe);
        table_put(annotations->arena, &annotations->libc, key.bytes, key.length, function);
    }
    return function;
}

const struct function *libc_function(struct annotations *annotations, const char *name,
                                     const struct libc_argument *arguments, size_t count)
{
    const struct entry *entry = find_entry(name);
    if (!entry || !suits(entry->arguments, arguments, count))
        return NULL;
    name = string_copy(annotations->arena, plain_name(name));
    struct recipe recipe = {
        .annotations = annotations,
        .name = name,
        .arguments = arguments,
        .count = count,
        .function = {.name = name, .position.file = BUILT_IN_FILE, .builtin = entry->builtin},
        .contract = {.arena = annotations->arena},
    };
    entry->describe(&recipe);
    text_append(&recipe.contract, " terminates \\true;");
    if (entry->builtin != BUILTIN_EXIT)
        text_append(&recipe.contract, " exits \\false;");
    return shared_function(&recipe);
}
