struct tree {
    struct tree *left, *right;
    int key;
};
extern void visit(int key);

const struct tree *find(const struct tree *t, int key)
{
    if (t) {
        if (key < t->key)
            return find(t->left, key);
        else if (key > t->key)
            return find(t->right, key);
    }
    return t;
}

const struct tree *find_slip(const struct tree *t, int key)
{
    if (t) {
        if (key < t->key)
            return find_slip(t->left, key);
        else if (key > t->key)
            return find_slip(t->right, key);
    }
    return t;
}

void walk(const struct tree *t)
{
    if (t != 0) {
        walk(t->left);
        visit(t->key);
        walk(t->right);
    }
}

void walk_slip(const struct tree *t)
{
    if (t != 0) {
        walk_slip(t->left);
        visit(t->key);
        walk_slip(t->right);
    }
}

static unsigned halvings(unsigned n) { return n < 2 ? 0 : 1 + halvings(n / 2); }

unsigned depth_of(unsigned n) { return halvings(n) + 1; }

static unsigned halvings_slip(unsigned n) { return n < 2 ? 0 : 1 + halvings_slip(n / 2); }

unsigned depth_of_slip(unsigned n) { return halvings_slip(n) + 1; }
