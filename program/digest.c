/* What functions share is a graph of nodes, with cycles. Each node is described once, and refers to
 * others only by the order in which it first names them. A digest then walks the graph, and covers
 * each node's description and where each reference leads. */
#include "program/digest.h"

#include "support/text.h"

#include <string.h>

/* A field that is left out here would let a cached verdict outlive the code that it was for. */
#if __SIZEOF_POINTER__ == 8
#define DESCRIBED_SIZE(type, bytes)                                                                \
    _Static_assert(sizeof(struct type) == (bytes),                                                 \
                   "struct " #type " has changed: describe its new fields, then update this size")
DESCRIBED_SIZE(field, 32);
DESCRIBED_SIZE(type, 72);
DESCRIBED_SIZE(variable, 72);
DESCRIBED_SIZE(label, 24);
DESCRIBED_SIZE(application, 56);
DESCRIBED_SIZE(expression, 64);
DESCRIBED_SIZE(clause, 56);
DESCRIBED_SIZE(frame, 104);
DESCRIBED_SIZE(behavior, 112);
DESCRIBED_SIZE(contract, 64);
DESCRIBED_SIZE(loop_contract, 40);
DESCRIBED_SIZE(logic_symbol, 144);
DESCRIBED_SIZE(lemma, 72);
DESCRIBED_SIZE(statement, 272);
DESCRIBED_SIZE(function, 144);
DESCRIBED_SIZE(unit, 240);
#endif

#define DESCRIBE_LIST(description, list, describe_item)                                            \
    do {                                                                                           \
        number(description, (list).count);                                                         \
        FOR_EACH (item_, list)                                                                     \
            describe_item(description, *item_);                                                    \
    } while (0)

struct description;

struct node {
    const void *object;
    void (*describe)(struct description *description, const void *object);
    bool is_described;
    struct sha256 digest;
    VECTOR(struct node *) references;
    size_t walk, place; /* the last walk that met it, and when */
};

struct digester {
    struct arena *arena;
    const struct unit *unit;
    struct table nodes; /* by their objects' addresses */
    size_t walks;
};

struct description {
    struct digester *digester;
    struct node *node;
    struct text bytes;
    struct table places; /* from each object that it has named to the order of that */
    const char *last_file;
};

static void append_number(struct text *bytes, uint64_t value)
{
    char digits[10];
    size_t count = 0;
    for (; value > 0x7f; value >>= 7)
        digits[count++] = (char)(value | 0x80);
    digits[count++] = (char)value;
    text_append_bytes(bytes, digits, count);
}

static void number(struct description *description, uint64_t value)
{
    append_number(&description->bytes, value);
}

static bool is_present(struct description *description, const void *object)
{
    number(description, object != NULL);
    return object;
}

static void string(struct description *description, const char *text)
{
    if (is_present(description, text))
        text_append_bytes(&description->bytes, text, strlen(text) + 1);
}

static void position(struct description *description, struct position position)
{
    const char *last = description->last_file;
    bool is_same_file = last && position.file && string_equal(last, position.file);
    number(description, is_same_file);
    if (!is_same_file)
        string(description, description->last_file = position.file);
    number(description, position.line);
    number(description, position.column);
    number(description, position.length);
}

/* Says which object this is, and whether it is named for the first time, and so needs describing.
 */
static bool is_new(struct description *description, const void *object)
{
    if (!is_present(description, object))
        return false;
    const size_t *place = table_get_pointer(&description->places, object);
    number(description, place ? *place + 1 : 0);
    if (place)
        return false;
    struct arena *arena = description->bytes.arena;
    table_put_pointer(arena, &description->places, object,
                      arena_copy(arena, &description->places.count, 1, sizeof *place));
    return true;
}

static struct node *node_of(struct digester *digester, const void *object,
                            void (*describe)(struct description *, const void *))
{
    struct node *node = table_get_pointer(&digester->nodes, object);
    if (!node) {
        node = NEW(digester->arena, struct node);
        *node = (struct node){.object = object, .describe = describe};
        table_put_pointer(digester->arena, &digester->nodes, object, node);
    }
    return node;
}

static void refer(struct description *description, const void *object,
                  void (*describe)(struct description *, const void *))
{
    if (is_new(description, object))
        PUSH(description->digester->arena, description->node->references,
             node_of(description->digester, object, describe));
}

static void describe_type(struct description *description, const void *object);
static void describe_function(struct description *description, const void *object);
static void describe_symbol(struct description *description, const void *object);
static void expression(struct description *description, const struct expression *it);
static void statement(struct description *description, const struct statement *it);

static void field(struct description *description, const struct field *it)
{
    string(description, it->name);
    refer(description, it->type, describe_type);
    refer(description, it->record, describe_type);
    number(description, it->index);
    number(description, it->is_bit_field);
    number(description, it->is_volatile);
    number(description, it->points_to_volatile);
}

/* Without its id, which tells only how many types other functions have needed. */
static void describe_type(struct description *description, const void *object)
{
    const struct type *it = object;
    number(description, it->kind);
    string(description, it->name);
    number(description, it->size);
    number(description, it->bits);
    number(description, it->is_signed);
    refer(description, it->target, describe_type);
    number(description, (uint64_t)it->length);
    DESCRIBE_LIST(description, it->fields, field);
}

static void describe_variable(struct description *description, const void *object)
{
    const struct variable *it = object;
    string(description, it->name);
    refer(description, it->type, describe_type);
    string(description, it->spelling);
    position(description, it->position);
    number(description, it->storage);
    const bool flags[] = {it->in_memory,         it->is_const,   it->is_volatile,
                          it->is_ghost,          it->is_private, it->is_literal,
                          it->is_static_local,   it->is_defined, it->is_static,
                          it->points_to_volatile};
    text_append_bytes(&description->bytes, (const char *)flags, sizeof flags);
    statement(description, it->initializer);
}

static void variable(struct description *description, const struct variable *it)
{
    if (!is_present(description, it))
        return;
    bool is_shared = it->storage == STORAGE_GLOBAL;
    number(description, is_shared);
    if (is_shared)
        refer(description, it, describe_variable);
    else if (is_new(description, it))
        describe_variable(description, it);
}

static void label(struct description *description, const struct label *it)
{
    if (!is_new(description, it))
        return;
    number(description, it->kind);
    string(description, it->name);
    number(description, it->index);
}

static void application(struct description *description, const struct application *it)
{
    refer(description, it->symbol, describe_symbol);
    DESCRIBE_LIST(description, it->labels, label);
    DESCRIBE_LIST(description, it->arguments, expression);
}

static void expression(struct description *description, const struct expression *it)
{
    if (!is_new(description, it))
        return;
    number(description, it->kind);
    refer(description, it->type, describe_type);
    switch (it->kind) {
    case EXPRESSION_VARIABLE:
    case EXPRESSION_ADDRESS:
    case EXPRESSION_ASSIGNED:
    case EXPRESSION_FORALL:
    case EXPRESSION_EXISTS:
    case EXPRESSION_LET:
        variable(description, it->variable);
        break;
    case EXPRESSION_MEMBER:
    case EXPRESSION_FIELD:
        field(description, it->field);
        break;
    case EXPRESSION_AT:
        label(description, it->label);
        break;
    case EXPRESSION_APPLY:
        application(description, it->application);
        break;
    default: /* a pointer that ended up here would cost hits, but no wrong verdict */
        number(description, (uint64_t)it->value);
        number(description, (uint64_t)((unsigned_wide)it->value >> 64));
    }
    expression(description, it->a);
    expression(description, it->b);
    expression(description, it->c);
}

static void clause(struct description *description, const struct clause *it)
{
    if (!is_present(description, it))
        return;
    number(description, it->kind);
    number(description, it->mode);
    expression(description, it->formula);
    position(description, it->position);
    string(description, it->text);
    string(description, it->failure);
}

static void frame(struct description *description, const struct frame *it)
{
    if (!is_present(description, it))
        return;
    DESCRIBE_LIST(description, it->locations, expression);
    DESCRIBE_LIST(description, it->registers, variable);
    clause(description, &it->clause);
}

static void statement(struct description *description, const struct statement *it)
{
    if (!is_new(description, it))
        return;
    number(description, it->kind);
    position(description, it->position);
    string(description, it->text);
    number(description, it->is_volatile);
    number(description, it->is_ghost);
    DESCRIBE_LIST(description, it->statements, statement);
    DESCRIBE_LIST(description, it->locals, variable);
    statement(description, it->target);
    expression(description, it->condition);
    statement(description, it->then);
    statement(description, it->otherwise);
    statement(description, it->body);
    DESCRIBE_LIST(description, it->loop.invariants, clause);
    clause(description, it->loop.variant);
    frame(description, it->loop.frame);
    DESCRIBE_LIST(description, it->visible, variable);
    variable(description, it->variable);
    expression(description, it->address);
    expression(description, it->value);
    clause(description, it->clause);
    label(description, it->label);
    refer(description, it->callee, describe_function);
    DESCRIBE_LIST(description, it->arguments, expression);
}

static void behavior(struct description *description, struct behavior it)
{
    string(description, it.name);
    DESCRIBE_LIST(description, it.assumes, clause);
    DESCRIBE_LIST(description, it.preconditions, clause);
    DESCRIBE_LIST(description, it.postconditions, clause);
    DESCRIBE_LIST(description, it.exits, clause);
    frame(description, it.frame);
}

static void contract(struct description *description, const struct contract *it)
{
    if (!is_present(description, it))
        return;
    DESCRIBE_LIST(description, it->behaviors, behavior);
    DESCRIBE_LIST(description, it->coverage, clause);
    clause(description, it->terminates);
    clause(description, it->decreases);
}

static void message(struct description *description, struct message it)
{
    position(description, it.position);
    string(description, it.text);
}

static void describe_function(struct description *description, const void *object)
{
    const struct function *it = object;
    string(description, it->name);
    position(description, it->position);
    number(description, it->builtin);
    const bool flags[] = {it->is_noreturn, it->is_variadic, it->is_static,    it->is_ghost,
                          it->is_implicit, it->is_defined,  it->is_annotated, it->has_error};
    text_append_bytes(&description->bytes, (const char *)flags, sizeof flags);
    DESCRIBE_LIST(description, it->formals, variable);
    variable(description, it->result);
    contract(description, it->contract);
    DESCRIBE_LIST(description, it->parameters, variable);
    statement(description, it->body);
    if (is_present(description, it->unsupported_contract))
        message(description, *it->unsupported_contract);
    if (is_present(description, it->unsupported_body))
        message(description, *it->unsupported_body);
}

static void lemma(struct description *description, const struct lemma *it)
{
    string(description, it->name);
    number(description, it->is_axiom);
    number(description, it->label_count);
    clause(description, &it->clause);
}

static void describe_symbol(struct description *description, const void *object)
{
    const struct logic_symbol *it = object;
    string(description, it->name);
    position(description, it->position);
    number(description, it->label_count);
    DESCRIBE_LIST(description, it->parameters, variable);
    refer(description, it->result, describe_type);
    expression(description, it->body);
    number(description, it->has_reads);
    DESCRIBE_LIST(description, it->reads, expression);
    DESCRIBE_LIST(description, it->cases, lemma);
}

/* Its text is left out, but a function that a system header declares is treated differently. */
static void source_file(struct description *description, struct source_file it)
{
    string(description, it.path);
    is_present(description, it.bytes);
}

static void describe_unit(struct description *description, const void *object)
{
    const struct unit *it = object;
    string(description, it->path);
    number(description, it->types ? it->types->pointer_bits : 0);
    DESCRIBE_LIST(description, it->files, source_file);
    DESCRIBE_LIST(description, it->lemmas, lemma);
    DESCRIBE_LIST(description, it->unsupported_lemmas, message);
}

static void describe_node(struct digester *digester, struct node *node)
{
    struct description description = {
        .digester = digester, .node = node, .bytes.arena = arena_create()};
    node->describe(&description, node->object);
    node->digest = sha256_of(description.bytes.bytes, description.bytes.length);
    node->is_described = true;
    arena_destroy(description.bytes.arena);
}

static struct sha256 digest_reachable(struct digester *digester, struct node *root)
{
    struct text bytes = {.arena = arena_create()};
    VECTOR(struct node *) met = {0};
    root->walk = ++digester->walks;
    root->place = 0;
    PUSH(bytes.arena, met, root);
    for (size_t i = 0; i < met.count; i++) {
        struct node *node = met.items[i];
        if (!node->is_described)
            describe_node(digester, node);
        text_append_bytes(&bytes, (const char *)node->digest.bytes, sizeof node->digest.bytes);
        FOR_EACH (reference, node->references) {
            if ((*reference)->walk != digester->walks) {
                (*reference)->walk = digester->walks;
                (*reference)->place = met.count;
                PUSH(bytes.arena, met, *reference);
            }
            append_number(&bytes, (*reference)->place);
        }
    }
    struct sha256 digest = sha256_of(bytes.bytes, bytes.length);
    arena_destroy(bytes.arena);
    return digest;
}

struct digester *digester_create(struct arena *arena, const struct unit *unit)
{
    struct digester *digester = NEW(arena, struct digester);
    *digester = (struct digester){.arena = arena, .unit = unit};
    return digester;
}

struct sha256 digest_lemmas(struct digester *digester)
{
    return digest_reachable(digester, node_of(digester, digester->unit, describe_unit));
}

/* The walk takes in the lemmas too, to tell which of the function's symbols they speak of. */
static void describe_function_in_unit(struct description *description, const void *function)
{
    refer(description, function, describe_function);
    refer(description, description->digester->unit, describe_unit);
}

struct sha256 digest_function(struct digester *digester, const struct function *function)
{
    return digest_reachable(
        digester, &(struct node){.object = function, .describe = describe_function_in_unit});
}
