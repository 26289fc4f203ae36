#include "frontend/lower/effects.h"

#include "program/walk.h"

#include "frontend/escape.h"
#include "frontend/routine.h"
#include "frontend/types.h"

const struct variable *access_root(const struct access *access)
{
    if (!access->address)
        return access->variable;
    const struct expression *base = expression_base(access->address);
    return base->kind == EXPRESSION_ADDRESS ? base->variable : NULL;
}

static bool pointers_can_reach(struct loader *loader, const struct variable *variable)
{
    if (variable->storage == STORAGE_GLOBAL)
        return !variable->is_private;
    return address_escapes(loader, variable);
}

/* The member or variable that a scalar's address names, or NULL if it may be any. */
static const void *cell_name(const struct expression *address)
{
    if (address->kind == EXPRESSION_MEMBER)
        return address->field;
    return address->kind == EXPRESSION_ADDRESS ? address->variable : NULL;
}

static bool is_array_element(const struct expression *address)
{
    while (address->kind == EXPRESSION_OFFSET)
        address = address->a;
    return address->kind == EXPRESSION_DECAY;
}

static bool cells_may_overlap(const struct expression *a, const struct expression *b)
{
    const struct type *left = a->type->target, *right = b->type->target;
    if (type_is_aggregate(left) || type_is_aggregate(right) || left->kind == TYPE_VOID ||
        right->kind == TYPE_VOID)
        return true;
    if (left != right && (left->kind != TYPE_MACHINE || left->bits != right->bits))
        return false;
    if (cell_name(a) && cell_name(b))
        return cell_name(a) == cell_name(b);
    return !(cell_name(a) && is_array_element(b)) && !(cell_name(b) && is_array_element(a));
}

bool accesses_may_overlap(struct loader *loader, const struct access *a, const struct access *b)
{
    if (a->variable || b->variable)
        return a->variable == b->variable;
    const struct variable *left = access_root(a), *right = access_root(b);
    const struct variable *root = left ? left : right;
    if ((left && left->is_const) || (right && right->is_const))
        return false;
    /* An unknown function may call back into this file, and so reach its private variables. */
    if (!a->address || !b->address)
        return !root || root->storage == STORAGE_GLOBAL || pointers_can_reach(loader, root);
    if (left && right ? left != right : root && !pointers_can_reach(loader, root))
        return false;
    return cells_may_overlap(a->address, b->address);
}

static const struct frame *general_frame(const struct function *function)
{
    if (function->contract)
        FOR_EACH (behavior, function->contract->behaviors)
            if (behavior->frame && !behavior->assumes.count)
                return behavior->frame;
    return NULL;
}

static bool promises_exit(const struct function *function)
{
    if (function->contract)
        FOR_EACH (behavior, function->contract->behaviors)
            FOR_EACH (clause, behavior->exits)
                if ((*clause)->formula->kind != EXPRESSION_CONSTANT || (*clause)->formula->value)
                    return true;
    return function->is_noreturn;
}

/* A search of the call graph for the accesses of one kind. */
struct search {
    struct loader *loader;
    enum access_kind kind;
    access_list found;
    function_list pending;
};

static void add_found(struct search *search, const struct expression *address)
{
    PUSH(search->loader->scratch, search->found, {.kind = search->kind, .address = address});
}

static void search_body(struct search *search, const struct effects *effects)
{
    FOR_EACH (access, effects->accesses) {
        const struct variable *root = access_root(access);
        if (access->kind == ACCESS_CALL)
            PUSH(search->loader->scratch, search->pending, access->callee);
        else if (access->kind == search->kind && access->address &&
                 (!root || root->storage == STORAGE_GLOBAL))
            add_found(search, access->address);
    }
}

static bool may_do_anything(const struct routine *routine, const struct function *function,
                            enum access_kind kind)
{
    if (kind == ACCESS_EXIT)
        return promises_exit(function);
    if ((routine && routine->effects.is_complete) || function->builtin == BUILTIN_ABS)
        return false;
    return kind == ACCESS_READ || !routine || !routine->is_pure;
}

static void search_function(struct search *search, const struct function *function)
{
    struct routine *routine = table_get_pointer(&search->loader->routine_of_function, function);
    if (routine && routine->effects.last_search == search->loader->search_count)
        return;
    if (routine)
        routine->effects.last_search = search->loader->search_count;
    /* Nobody sees what a function writes if it does not return. */
    if (search->kind == ACCESS_WRITE && function->is_noreturn)
        return;
    const struct frame *frame = general_frame(function);
    if (routine && routine->effects.has_footprint[search->kind]) {
        FOR_EACH (access, routine->effects.footprint[search->kind])
            add_found(search, access->address);
    } else if (search->kind == ACCESS_WRITE && frame) {
        FOR_EACH (location, frame->locations)
            add_found(search, *location);
    } else if (may_do_anything(routine, function, search->kind)) {
        add_found(search, NULL);
    } else if (routine && routine->effects.is_complete) {
        search_body(search, &routine->effects);
    }
}

/* Past this many accesses a footprint is taken to be everything, which keeps searches linear. */
enum {
    MAXIMUM_FOOTPRINT = 256
};

static access_list footprint(struct loader *loader, const struct function *function,
                             enum access_kind kind)
{
    struct routine *routine = table_get_pointer(&loader->routine_of_function, function);
    if (routine && routine->effects.has_footprint[kind])
        return routine->effects.footprint[kind];
    struct search search = {.loader = loader, .kind = kind};
    loader->search_count++;
    PUSH(loader->scratch, search.pending, function);
    while (search.pending.count && search.found.count <= MAXIMUM_FOOTPRINT)
        search_function(&search, search.pending.items[--search.pending.count]);
    if (search.found.count > MAXIMUM_FOOTPRINT) {
        search.found = (access_list){0};
        add_found(&search, NULL);
    }
    if (routine) {
        routine->effects.footprint[kind] = search.found;
        routine->effects.has_footprint[kind] = true;
    }
    return search.found;
}

static bool footprint_overlaps(struct loader *loader, const struct function *function,
                               enum access_kind kind, const struct access *other)
{
    access_list accesses = footprint(loader, function, kind);
    FOR_EACH (access, accesses)
        if (accesses_may_overlap(loader, access, other))
            return true;
    return false;
}

/* The checks of an operand without calls come before any call, so it matters that a call may not
 * return only beside another call or a write. */
static bool call_disturbs(struct loader *loader, const struct function *callee,
                          const struct access *other)
{
    if (other->variable)
        return false;
    if (other->kind != ACCESS_READ && footprint(loader, callee, ACCESS_EXIT).count)
        return true;
    if (other->kind == ACCESS_EXIT)
        return true;
    if (other->kind != ACCESS_CALL)
        return footprint_overlaps(loader, callee, ACCESS_WRITE, other) ||
               (other->kind == ACCESS_WRITE &&
                footprint_overlaps(loader, callee, ACCESS_READ, other));
    access_list writes = footprint(loader, callee, ACCESS_WRITE);
    FOR_EACH (write, writes)
        if (call_disturbs(loader, other->callee, write))
            return true;
    return false;
}

static const struct function *disturbing_call(struct loader *loader, const struct access *accesses,
                                              struct stretch calls, struct stretch others)
{
    for (size_t i = calls.from; i < calls.to; i++)
        for (size_t j = others.from; accesses[i].kind == ACCESS_CALL && j < others.to; j++)
            if (call_disturbs(loader, accesses[i].callee, &accesses[j]))
                return accesses[i].callee;
    return NULL;
}

static void settle_order(struct loader *loader, struct routine *routine,
                         const struct question *question)
{
    const struct access *accesses = routine->effects.accesses.items;
    const struct function *callee =
        disturbing_call(loader, accesses, question->first, question->second);
    if (!callee)
        callee = disturbing_call(loader, accesses, question->second, question->first);
    if (!callee)
        return;
    const char *text = string_format(loader->arena,
                                     "the order of evaluation in '%s' is unspecified, and the call "
                                     "of '%s' may make it matter: give the call its own statement",
                                     question->text, callee->name);
    routine_refuse(loader, routine, (struct message){question->position, text});
}

static void note_repetition(void *context, const struct statement *statement)
{
    bool *may_not_end = context;
    *may_not_end |= statement->kind == STATEMENT_LOOP ||
                    (statement->kind == STATEMENT_CALL && statement->callee->is_defined);
}

/* Real code is not asked to end, and a ghost call that does not would make all after it true. */
static bool may_not_end(const struct function *callee)
{
    bool answer = false;
    if (!callee->is_ghost)
        walk_statements(callee->body, note_repetition, &answer);
    return answer;
}

static void settle_ghost_call(struct loader *loader, struct routine *routine,
                              const struct question *question)
{
    const struct function *callee = question->callee;
    bool is_forbidden =
        callee->builtin == BUILTIN_PRINT || footprint(loader, callee, ACCESS_EXIT).count;
    bool is_uncertain = may_not_end(callee);
    access_list writes = footprint(loader, callee, ACCESS_WRITE);
    FOR_EACH (write, writes) {
        const struct variable *root = access_root(write);
        is_forbidden |= root && !root->is_ghost;
        is_uncertain |= !root;
    }
    struct message message = {
        question->position,
        string_format(loader->arena, "ghost code calls '%s', which may affect the real program",
                      callee->name)};
    if (is_forbidden)
        routine_reject(loader, routine, message);
    else if (is_uncertain)
        routine_refuse(loader, routine, message);
}

static void settle_const_cast(struct loader *loader, struct routine *routine,
                              const struct question *question)
{
    if (!may_be_const_member(loader, question->type))
        return;
    const char *text = string_format(
        loader->arena, "'%s' may drop the const of a struct member, which is not supported",
        question->text);
    routine_refuse(loader, routine, (struct message){question->position, text});
}

void effects_settle(struct loader *loader)
{
    FOR_EACH (routine, loader->queue)
        FOR_EACH (question, (*routine)->effects.questions) {
            if (!(*routine)->function->body)
                break;
            if (question->kind == QUESTION_ORDER)
                settle_order(loader, *routine, question);
            else if (question->kind == QUESTION_GHOST_CALL)
                settle_ghost_call(loader, *routine, question);
            else
                settle_const_cast(loader, *routine, question);
        }
}
