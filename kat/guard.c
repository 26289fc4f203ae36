#include "kat/guard.h"

#include <bdd.h>
#include <stdlib.h>
#include <string.h>

enum {
    FIRST_NODES = 2000,
    MOST_NODES = 4 << 20,
    NODES_PER_CACHE_ENTRY = 4,
    /* Each of BuDDy's six caches grows with the table, and clearing them comes to dominate. */
    MANY_NODES = 30000,
    NODES_PER_CACHE_ENTRY_WHEN_MANY = 24,
    PERCENT_KEPT_FREE = 50,
    FIRST_LEVELS = 64,
};

enum mark {
    HELD = 1,
    VISITED = 2
};

/* BuDDy's stack of intermediate results, which its header does not declare. */
extern int *bddrefstack;

/* BuDDy is one per process and cannot safely be restarted, so what goes with it is too. */
static struct {
    struct kat_run *run;
    bool broken; /* it ran out of memory, which leaves its tables inconsistent */
    VECTOR(kat_guard) held, visited;
    kat_levels support;
    unsigned char *marks; /* by node; all clear between runs */
    size_t mark_count;
} package;

/* Does not return, for BuDDy would go on to answer "no atoms", which reads as a proof. */
static void on_error(int code)
{
    package.broken = code != BDD_NODENUM;
    kat_give_up(package.run,
                package.broken ? bdd_errstring(code) : "the limit on BDD nodes was reached");
}

static void start(void)
{
    bdd_error_hook(on_error);
    bdd_init(FIRST_NODES, FIRST_NODES / NODES_PER_CACHE_ENTRY);
    bdd_error_hook(on_error); /* starting resets the hooks */
    bdd_gbc_hook(NULL);
    bdd_setcacheratio(NODES_PER_CACHE_ENTRY);
    bdd_setminfreenodes(PERCENT_KEPT_FREE);
    bdd_setmaxincrease(MOST_NODES);
    bdd_setmaxnodenum(MOST_NODES);
}

/* A collection can read slots of the stack that are reserved but not yet written, and adding levels
 * allocates that stack afresh. So collect beforehand, and clear the new stack. */
static void reserve_levels(size_t count)
{
    size_t reserved = FIRST_LEVELS;
    while (reserved < count)
        reserved *= 2;
    if (reserved <= (size_t)bdd_varnum())
        return;
    if (bdd_varnum())
        bdd_gbc();
    bdd_setvarnum((int)reserved);
    memset(bddrefstack, 0, 2 * reserved * sizeof *bddrefstack);
}

void kat_guards_begin(struct kat_run *run, size_t level_count)
{
    if (level_count > KAT_MOST_LEVELS)
        kat_give_up(run, "the limit on tests was reached");
    if (package.broken)
        kat_give_up(run, "the BDD package has failed");
    package.run = run;
    if (!bdd_isrunning())
        start();
    reserve_levels(level_count);
}

void kat_guards_end(void)
{
    FOR_EACH (guard, package.held) {
        package.marks[*guard] = 0;
        if (!package.broken)
            bdd_delref((BDD)*guard);
    }
    package = (__typeof__(package)){
        .broken = package.broken, .marks = package.marks, .mark_count = package.mark_count};
}

static void follow_growth(void)
{
    size_t count = (size_t)bdd_getallocnum();
    unsigned char *marks = realloc(package.marks, count);
    if (!marks)
        out_of_memory();
    memset(marks + package.mark_count, 0, count - package.mark_count);
    if (count > MANY_NODES && package.mark_count <= MANY_NODES)
        bdd_setcacheratio(NODES_PER_CACHE_ENTRY_WHEN_MANY);
    package.marks = marks;
    package.mark_count = count;
}

/* Returns whether the mark is new. */
static bool set_mark(kat_guard guard, enum mark mark)
{
    if (guard >= package.mark_count)
        follow_growth();
    bool fresh = !(package.marks[guard] & mark);
    package.marks[guard] |= mark;
    return fresh;
}

/* Keeps a result from being collected before the run ends. */
static kat_guard hold(BDD result)
{
    kat_guard guard = (kat_guard)result;
    if (guard > KAT_ALWAYS && set_mark(guard, HELD)) {
        bdd_addref(result);
        PUSH(package.run->arena, package.held, guard);
    }
    return guard;
}

kat_guard kat_guard_variable(unsigned level)
{
    return (kat_guard)bdd_ithvar((int)level);
}

kat_guard kat_guard_and(kat_guard left, kat_guard right)
{
    if (left == right || left == KAT_NEVER || right == KAT_ALWAYS)
        return left;
    if (right == KAT_NEVER || left == KAT_ALWAYS)
        return right;
    return hold(bdd_apply((BDD)left, (BDD)right, bddop_and));
}

kat_guard kat_guard_or(kat_guard left, kat_guard right)
{
    if (left == right || left == KAT_ALWAYS || right == KAT_NEVER)
        return left;
    if (right == KAT_ALWAYS || left == KAT_NEVER)
        return right;
    return hold(bdd_apply((BDD)left, (BDD)right, bddop_or));
}

kat_guard kat_guard_minus(kat_guard left, kat_guard right)
{
    if (left == right || left == KAT_NEVER || right == KAT_ALWAYS)
        return KAT_NEVER;
    if (right == KAT_NEVER)
        return left;
    /* Unlike bddop_diff, this stops as soon as one operand is constant. */
    return hold(bdd_ite((BDD)right, KAT_NEVER, (BDD)left));
}

kat_guard kat_guard_not(kat_guard guard)
{
    return guard <= KAT_ALWAYS ? !guard : hold(bdd_not((BDD)guard));
}

unsigned kat_guard_top(kat_guard guard)
{
    return guard <= KAT_ALWAYS ? KAT_MOST_LEVELS : (unsigned)bdd_var((BDD)guard);
}

static kat_guard branch(kat_guard guard, bool value)
{
    return (kat_guard)(value ? bdd_high((BDD)guard) : bdd_low((BDD)guard));
}

kat_guard kat_guard_given(kat_guard guard, unsigned level, bool value)
{
    return kat_guard_top(guard) == level ? branch(guard, value) : guard;
}

kat_guard kat_guard_forget(kat_guard guard, unsigned level)
{
    if (kat_guard_top(guard) != level)
        return guard;
    return kat_guard_or(branch(guard, false), branch(guard, true));
}

bool kat_guard_contains(kat_guard guard, const bool *value_by_level)
{
    while (guard > KAT_ALWAYS)
        guard = branch(guard, value_by_level[kat_guard_top(guard)]);
    return guard == KAT_ALWAYS;
}

static void visit(kat_guard guard)
{
    if (guard > KAT_ALWAYS && set_mark(guard, VISITED))
        PUSH(package.run->arena, package.visited, guard);
}

kat_levels kat_guard_support(kat_guard guard)
{
    package.visited.count = package.support.count = 0;
    visit(guard);
    for (size_t i = 0; i < package.visited.count; i++) {
        kat_guard node = package.visited.items[i];
        PUSH(package.run->arena, package.support, kat_guard_top(node));
        visit(branch(node, false));
        visit(branch(node, true));
    }
    FOR_EACH (node, package.visited)
        package.marks[*node] &= ~VISITED;
    return package.support;
}
