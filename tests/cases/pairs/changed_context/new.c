// expect: by_macro different
// expect: by_callee different
// expect: by_typedef different
// expect: by_table different
// expect: by_plain_table different
// expect: by_kept_entries equivalent
// expect: table_to_shift equivalent
// expect: table_to_shift_slip different
// expect: switch_to_table equivalent
// expect: switch_to_table_slip different
// expect: by_layout unproved
// expect: by_new_field unproved
// expect: renamed_fields equivalent
// expect: renamed_fields_slip different
// expect: renamed_static equivalent
// expect: renamed_static_slip different
// expect: next_id equivalent
// expect: first_id different
// expect: lost_static different
// expect: no_longer_static unproved
// expect: by_initial_value unproved
// expect: by_global_type unproved
// expect: by_prototype unproved
// expect: wider_result unproved
// expect: narrower_argument different

#define LIMIT 11
typedef unsigned short count;
struct point {
    int y, x;
};
struct box {
    int w, h;
};
struct label {
    int size, colour;
};
static const int same_table[4] = {1, 2, 4, 8};
static const int table[4] = {1, 2, 4, 9};
static int plain_table[3] = {5, 0, 7};
static unsigned hit_count;
int level = 2;
long mode;
extern int probe(long port);
static int offset(void) { return 2; }

int by_macro(int v) { return v < LIMIT; }

int by_callee(short v) { return v + offset(); }

int by_typedef(int v) { return (count)v; }

int by_table(unsigned i) { return table[i & 3]; }

int by_plain_table(unsigned i) { return plain_table[i % 3]; }

int by_kept_entries(unsigned i) { return table[i & 1]; }

int table_to_shift(unsigned i) { return 1 << i; }

int table_to_shift_slip(unsigned i) { return 1 + (int)i; }

const char *switch_to_table(unsigned i)
{
    static const char *const names[] = {"zero", "one"};
    return i < 2 ? names[i] : "many";
}

const char *switch_to_table_slip(unsigned i)
{
    static const char *const names[] = {"zero", "won"};
    return i < 2 ? names[i] : "many";
}

int by_layout(const struct point *p) { return p->x; }

int by_new_field(const struct label *l) { return l->size; }

int renamed_fields(const struct box *b) { return b->w > b->h; }

int renamed_fields_slip(const struct box *b) { return b->h > b->w; }

unsigned renamed_static(void)
{
    hit_count += 1;
    return hit_count;
}

unsigned renamed_static_slip(void)
{
    hit_count += 2;
    return hit_count;
}

int next_id(void)
{
    static int issued = 100;
    issued++;
    return issued;
}

int first_id(void)
{
    static int last = 1;
    return ++last;
}

int lost_static(void)
{
    int calls = 8;
    calls++;
    return calls;
}

unsigned no_longer_static(void)
{
    unsigned calls = 0;
    return ++calls;
}

int by_initial_value(void) { return level; }

int by_global_type(void) { return mode > 0; }

int by_prototype(void) { return probe(1); }

long wider_result(int v) { return v; }

int narrower_argument(short v) { return v; }
