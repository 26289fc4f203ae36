/* Ghost code is spliced into the program as plain C, so these checks are all that keeps a proof of
 * the whole true of the program without it. */
#include "frontend/lower/lowering.h"

struct capture {
    struct loader *loader;
    CXCursor use;
};

static enum CXChildVisitResult find_capture(CXCursor cursor, CXCursor parent, CXClientData data)
{
    (void)parent;
    struct capture *capture = data;
    bool is_name = cursor.kind == CXCursor_DeclRefExpr || cursor.kind == CXCursor_MemberRefExpr ||
                   clang_isReference(cursor.kind);
    if (!is_name || cursor_is_ghost(capture->loader, cursor) ||
        !cursor_is_ghost(capture->loader, clang_getCursorReferenced(cursor)))
        return CXChildVisit_Recurse;
    capture->use = cursor;
    return CXChildVisit_Break;
}

static _Noreturn void reject_at(struct lowering *lowering, const struct node *node,
                                const char *text)
{
    reject_code(lowering, node_span(lowering, node)->position, "%s", text);
}

static bool ends_in_ghost(struct lowering *lowering, const struct node *node)
{
    const struct span *span = node_span(lowering, node);
    return span->source && span->end > span->start &&
           comments_is_ghost(&lowering->loader->parsed, span->source->handle, span->end - 1);
}

/* The ghost comment that the node starts in, or NULL. */
static const struct placed_comment *ghost_comment(struct lowering *lowering,
                                                  const struct node *node)
{
    unsigned start = node_span(lowering, node)->start;
    FOR_EACH (comment, lowering->routine->comments)
        if ((*comment)->comment.kind == ANNOTATION_GHOST && (*comment)->start <= start &&
            start < (*comment)->end)
            return *comment;
    return NULL;
}

static void check_jumps(struct lowering *lowering, const struct jump_label *label)
{
    FOR_EACH (source, label->sources) {
        if (!(*source)->is_ghost && !label->node->is_ghost)
            continue;
        if ((*source)->is_ghost != label->node->is_ghost ||
            ghost_comment(lowering, *source) != ghost_comment(lowering, label->node))
            reject_at(lowering, *source, "ghost code cannot change the control flow of real code");
        if ((*source)->region.first > label->node->region.first)
            refuse_at(lowering, *source, "a backward goto in ghost code is not supported");
    }
}

static void check_structure(struct lowering *lowering, const struct node *node)
{
    if (node->kind == NODE_LABEL)
        check_jumps(lowering, node->label);
    if (node->kind == NODE_IF && !node->is_ghost && child(node, 2) && child(node, 2)->is_ghost &&
        child(node, 2)->is_braced)
        refuse_at(lowering, child(node, 2), "a ghost 'else' is not supported");
    FOR_EACH (part, node->children) {
        if (!*part)
            continue;
        bool is_item = node->kind == NODE_BLOCK && node->is_braced;
        if ((*part)->is_ghost && !node->is_ghost && !is_item)
            reject_at(lowering, *part,
                      "ghost code cannot be part of a real statement: add braces around it");
        if (node->is_ghost && !(*part)->is_ghost)
            reject_at(lowering, *part, "real code cannot be part of a ghost statement");
        if (is_item && (*part)->is_ghost && (*part)->kind != NODE_LABEL &&
            !ends_in_ghost(lowering, *part))
            reject_at(lowering, *part, "real code cannot be part of a ghost statement");
        check_structure(lowering, *part);
    }
}

void check_ghost_code(struct lowering *lowering, const struct node *body)
{
    struct loader *loader = lowering->loader;
    if (!loader->has_ghosts)
        return;
    struct capture capture = {loader, clang_getNullCursor()};
    if (clang_visitChildren(lowering->routine->definition, find_capture, &capture))
        reject_code(lowering, cursor_position(loader, capture.use),
                    "real code cannot use '%s', which is declared in ghost code",
                    cursor_name(lowering->scratch, capture.use));
    check_structure(lowering, body);
}

void check_ghost_write(struct lowering *lowering, const struct node *node, struct place place)
{
    struct access write = place_access(ACCESS_WRITE, place);
    const struct variable *root = access_root(&write);
    if (!lowering->is_ghost || (root && root->is_ghost))
        return;
    if (!root)
        refuse_at(lowering, node, "writing through a pointer is not supported in ghost code");
    reject_code(lowering, node_span(lowering, node)->position,
                "ghost code cannot write '%s', which is not a ghost variable", root->name);
}

/* Each cycle of calls has one that does not go to an earlier function of its file. */
void check_ghost_call(struct lowering *lowering, const struct node *node,
                      const struct function *callee)
{
    const struct function *caller = lowering->routine->function;
    bool may_recur = caller->is_ghost && callee->is_ghost && callee->is_defined &&
                     string_equal(callee->position.file, caller->position.file) &&
                     callee->position.line >= caller->position.line;
    if (may_recur && !(callee->contract && callee->contract->decreases))
        refuse_at(lowering, node,
                  "the ghost function '%s' needs a 'decreases', to show that it ends",
                  callee->name);
    ask_later(lowering, node, (struct question){QUESTION_GHOST_CALL, .callee = callee});
}

static size_t count_writes(const struct lowering *lowering, struct stretch accesses,
                           const struct node *name)
{
    size_t count = 0;
    for (size_t i = accesses.from; i < accesses.to; i++) {
        const struct access *access = &lowering->effects->accesses.items[i];
        count += access->kind == ACCESS_WRITE && access_root(access) == name->local->variable;
    }
    return count;
}

static bool is_fixed(const struct lowering *lowering, struct stretch accesses,
                     const struct node *bound)
{
    if (bound->kind == NODE_VARIABLE)
        return bound->local && count_writes(lowering, accesses, bound) == 0;
    FOR_EACH (operand, bound->children)
        if (!*operand || !is_fixed(lowering, accesses, *operand))
            return false;
    return !bound->has_effects && !is_lvalue(bound);
}

/* Whether the loop is "while (i < bound)" or "i > bound", and each iteration steps i toward a
 * bound that stays. Its step, or else the last statement of a body with no jump, must do that. */
static bool counts_to_bound(const struct lowering *lowering, const struct node *loop,
                            struct stretch accesses)
{
    const struct node *test = child(loop, LOOP_CONDITION), *step = child(loop, LOOP_STEP),
                      *body = child(loop, LOOP_BODY);
    if (!step && body->children.count)
        step = child(body, body->children.count - 1);
    for (size_t i = accesses.from; !child(loop, LOOP_STEP) && i < accesses.to; i++)
        if (lowering->effects->accesses.items[i].kind == ACCESS_EXIT)
            return false;
    if (!test || test->kind != NODE_BINARY || !step || step->kind != NODE_INCREMENT)
        return false;
    const struct node *counter = child(test, 0), *stepped = child(step, 0);
    bool adds = step->unary == CXUnaryOperator_PostInc || step->unary == CXUnaryOperator_PreInc;
    return test->binary == (adds ? CXBinaryOperator_LT : CXBinaryOperator_GT) &&
           counter->kind == NODE_VARIABLE && counter->local && stepped->kind == NODE_VARIABLE &&
           stepped->local == counter->local && count_writes(lowering, accesses, counter) == 1 &&
           is_fixed(lowering, accesses, child(test, 1));
}

/* A ghost loop that never ends would make all that follows it true. */
void check_ghost_loop(struct lowering *lowering, const struct node *loop,
                      const struct loop_contract *contract, struct stretch accesses)
{
    if (loop->is_ghost && !contract->variant && !counts_to_bound(lowering, loop, accesses) &&
        !lowering->loader->options->ignore_body_annotations)
        refuse_at(lowering, loop, "this ghost loop needs a 'loop variant', to show that it ends");
}
