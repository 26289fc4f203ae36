// expect: find equivalent
// expect: find_slip different
// expect: walk equivalent
// expect: walk_slip different
// expect: depth_of equivalent
// expect: depth_of_slip different

struct tree {
    struct tree *left, *right;
    int key;
};
extern void visit(int key);

const struct tree *find(const struct tree *t, int key)
{
    if (!t || t->key == key)
        return t;
    return find(key < t->key ? t->left : t->right, key);
}

const struct tree *find_slip(const struct tree *t, int key)
{
    if (!t || t->key == key)
        return t;
    return find_slip(key > t->key ? t->left : t->right, key);
}

void walk(const struct tree *t)
{
    if (!t)
        return;
    walk(t->left);
    visit(t->key);
    walk(t->right);
}

void walk_slip(const struct tree *t)
{
    if (!t)
        return;
    visit(t->key);
    walk_slip(t->left);
    walk_slip(t->right);
}

static unsigned halvings(unsigned n)
{
    if (n <= 1)
        return 0;
    return halvings(n >> 1) + 1;
}

unsigned depth_of(unsigned n) { return 1 + halvings(n); }

static unsigned halvings_slip(unsigned n)
{
    if (n <= 2)
        return 0;
    return halvings_slip(n >> 1) + 1;
}

unsigned depth_of_slip(unsigned n) { return 1 + halvings_slip(n); }
