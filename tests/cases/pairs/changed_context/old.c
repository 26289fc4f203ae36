#define LIMIT 10
typedef unsigned char count;
struct point {
    int x, y;
};
struct box {
    int width, height;
};
struct label {
    int size;
};
static const int same_table[4] = {1, 2, 4, 8};
static const int table[4] = {1, 2, 4, 8};
static int plain_table[3] = {5, 6, 7};
static unsigned hits;
int level = 1;
short mode;
extern int probe(int port);
static int offset(void) { return 1; }

int by_macro(int v) { return v < LIMIT; }

int by_callee(short v) { return v + offset(); }

int by_typedef(int v) { return (count)v; }

int by_table(unsigned i) { return table[i & 3]; }

int by_plain_table(unsigned i) { return plain_table[i % 3]; }

int by_kept_entries(unsigned i) { return table[i & 1]; }

int table_to_shift(unsigned i) { return same_table[i]; }

int table_to_shift_slip(unsigned i) { return same_table[i]; }

const char *switch_to_table(unsigned i)
{
    switch (i) {
    case 0:
        return "zero";
    case 1:
        return "one";
    default:
        return "many";
    }
}

const char *switch_to_table_slip(unsigned i)
{
    switch (i) {
    case 0:
        return "zero";
    case 1:
        return "one";
    default:
        return "many";
    }
}

int by_layout(const struct point *p) { return p->x; }

int by_new_field(const struct label *l) { return l->size; }

int renamed_fields(const struct box *b) { return b->width > b->height; }

int renamed_fields_slip(const struct box *b) { return b->width > b->height; }

unsigned renamed_static(void) { return ++hits; }

unsigned renamed_static_slip(void) { return ++hits; }

int next_id(void)
{
    static int last = 100;
    return ++last;
}

int first_id(void)
{
    static int last = 0;
    return ++last;
}

int lost_static(void)
{
    static int calls = 7;
    calls++;
    return calls + offset() - offset();
}

unsigned no_longer_static(void)
{
    static unsigned calls;
    return ++calls;
}

int by_initial_value(void) { return level; }

int by_global_type(void) { return mode > 0; }

int by_prototype(void) { return probe(1); }

int wider_result(int v) { return v; }

int narrower_argument(int v) { return v; }
