// expect: into_branch verified
// expect: into_branch_wrong_label refuted postcondition
// expect: into_loop verified
// expect: into_loop_tested_first refuted postcondition
// expect: past_initialiser verified
// expect: past_initialiser_taken refuted uninitialized
// expect: declared_again verified
// expect: declared_again_forgotten refuted uninitialized
// expect: out_of_scope verified
// expect: out_of_scope_dangling refuted memory
// expect: in_range verified
// expect: in_range_off_by_one refuted postcondition
// expect: case_in_branch verified
// expect: case_in_branch_skipped refuted postcondition

// Jumps into statements, past initialisers and out of scopes.

//@ ensures \result == (a ? 2 : b ? 3 : 4);
int into_branch(int a, int b)
{
    int r = 0;
    if (a)
        goto inner;
    if (b) {
        r = 1;
    inner:
        r += 2;
    } else {
    other:
        r = 4;
    }
    return r;
}

//@ ensures \result == (a ? 2 : b ? 3 : 4);
int into_branch_wrong_label(int a, int b)
{
    int r = 0;
    if (a)
        goto other;
    if (b) {
        r = 1;
    inner:
        r += 2;
    } else {
    other:
        r = 4;
    }
    return r;
}

//@ ensures \result == 1;
int into_loop(int n)
{
    int ran = 0;
    goto body;
    while (n > 0) {
        n = 0;
    body:
        ran = 1;
        break;
    }
    return ran;
}

//@ ensures \result == 1;
int into_loop_tested_first(int n)
{
    int ran = 0;
    while (n > 0) {
        n = 0;
    body:
        ran = 1;
        break;
    }
    return ran;
}

//@ requires skip == 0;
int past_initialiser(int skip)
{
    if (skip)
        goto out;
    int x = 1;
out:
    return x;
}

//@ requires skip >= 0;
int past_initialiser_taken(int skip)
{
    if (skip)
        goto out;
    int x = 1;
out:
    return x;
}

//@ assigns \nothing;
int declared_again(void)
{
    int second = 0;
again:;
    int x = 0;
    if (second)
        return x;
    x = second = 1;
    goto again;
}

//@ assigns \nothing;
int declared_again_forgotten(void)
{
    int second = 0;
again:;
    int x;
    if (second)
        return x;
    x = second = 1;
    goto again;
}

//@ ensures \result == 1;
int out_of_scope(void)
{
    int outer = 1, *p = &outer;
    {
        int inner = 1;
        p = &outer;
        goto done;
    }
done:
    return *p;
}

//@ ensures \result == 1;
int out_of_scope_dangling(void)
{
    int outer = 1, *p = &outer;
    {
        int inner = 1;
        p = &inner;
        goto done;
    }
done:
    return *p;
}

//@ ensures \result == ('0' <= c <= '9' ? 1 : 0);
int in_range(int c)
{
    switch (c) {
    case '0' ... '9':
        return 1;
    }
    return 0;
}

//@ ensures \result == ('0' <= c <= '9' ? 1 : 0);
int in_range_off_by_one(int c)
{
    switch (c) {
    case '0' ... '8':
        return 1;
    }
    return 0;
}

//@ requires 0 <= mode <= 1;
//@ ensures \result == (mode == 1 || ready ? 1 : 0);
int case_in_branch(int mode, int ready)
{
    int sent = 0;
    switch (mode) {
    case 0:
        if (ready) {
        case 1:
            sent = 1;
        }
    }
    return sent;
}

//@ requires 0 <= mode <= 1;
//@ ensures \result == (mode == 1 || ready ? 1 : 0);
int case_in_branch_skipped(int mode, int ready)
{
    int sent = 0;
    switch (mode) {
    case 1:
    case 0:
        if (ready) {
            sent = 1;
        }
    }
    return sent;
}
