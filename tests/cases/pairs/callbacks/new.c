// expect: inspect_all equivalent
// expect: inspect_all_slip different
// expect: unlink_item equivalent
// expect: unlink_item_slip different
// expect: send_pair equivalent
// expect: send_pair_slip different
// expect: put equivalent
// expect: put_slip different
// expect: session equivalent
// expect: session_slip different
// expect: next_colour equivalent
// expect: next_colour_slip different
// expect: total_weight equivalent
// expect: total_weight_slip different

#include <stddef.h>
struct item {
    struct item *next;
    int weight;
};
struct table {
    int count;
    int keys[8];
    int values[8];
};
enum colour { RED, GREEN, BLUE };
struct flags {
    unsigned ready : 1, mode : 3;
};
extern void inspect(struct item *item);
extern void send(const char *bytes, size_t size);
extern int open_port(int port);
extern void close_port(int handle);
extern int transfer(int handle, int *status);
extern void log_error(const char *what, int code);
static char output[8];
int retries;

void inspect_all(struct item *item)
{
    for (struct item *next; item; item = next) {
        next = item->next;
        inspect(item);
    }
}

void inspect_all_slip(struct item *item)
{
    for (struct item *next; item; item = next) {
        inspect(item);
        next = item->next;
    }
}

struct item *unlink_item(struct item *head, int weight)
{
    for (struct item *before = NULL, *at = head; at; before = at, at = at->next) {
        if (at->weight != weight)
            continue;
        if (!before)
            return at->next;
        before->next = at->next;
        break;
    }
    return head;
}

struct item *unlink_item_slip(struct item *head, int weight)
{
    for (struct item *before = NULL, *at = head; at; before = at, at = at->next) {
        if (at->weight != weight)
            continue;
        if (!before)
            return at->next;
        before->next = at->next;
    }
    return head;
}

void send_pair(char a, char b)
{
    output[1] = b;
    output[0] = a;
    send(output, 2);
}

void send_pair_slip(char a, char b)
{
    output[1] = a;
    output[0] = a;
    send(output, 2);
}

static int slot_of(const struct table *t, int key)
{
    int i = 0;
    while (i < t->count && t->keys[i] != key)
        i++;
    return i;
}

int put(struct table *t, int key, int value)
{
    int slot = slot_of(t, key);
    if (slot >= t->count) {
        if (t->count == 8)
            return -1;
        t->keys[t->count] = key;
        t->count++;
    }
    t->values[slot] = value;
    return 0;
}

static int slot_of_slip(const struct table *t, int key)
{
    int i = 0;
    while (i < t->count && t->keys[i] != key)
        i++;
    return i;
}

int put_slip(struct table *t, int key, int value)
{
    int slot = slot_of_slip(t, key);
    if (slot >= t->count) {
        if (t->count == 7)
            return -1;
        t->keys[t->count] = key;
        t->count++;
    }
    t->values[slot] = value;
    return 0;
}

static int persist(int handle, int *status)
{
    int rc;
    while ((rc = transfer(handle, status)) == -11 && retries > 0)
        --retries;
    return rc;
}

int session(int port)
{
    int handle = open_port(port), result = handle;
    if (handle < 0) {
        log_error("open", handle);
        goto out;
    }
    int status = 0;
    result = persist(handle, &status);
    if (result < 0)
        log_error("transfer", result);
    close_port(handle);
    if (result >= 0)
        result = status;
out:
    return result;
}

static int persist_slip(int handle, int *status)
{
    int rc;
    while ((rc = transfer(handle, status)) == -11 && retries > 0)
        --retries;
    return rc;
}

int session_slip(int port)
{
    int handle = open_port(port), result = handle;
    if (handle < 0) {
        log_error("open", handle);
        goto out;
    }
    int status = 0;
    result = persist_slip(handle, &status);
    if (result < 0)
        log_error("transfer", result);
    if (result >= 0)
        result = status;
    else
        return result;
    close_port(handle);
out:
    return result;
}

enum colour next_colour(enum colour c, struct flags *f)
{
    enum colour next = c < BLUE ? c + 1 : RED;
    if (next == RED)
        f->ready = 1;
    f->mode = next;
    return next;
}

enum colour next_colour_slip(enum colour c, struct flags *f)
{
    enum colour next = c != BLUE ? c + 1 : RED;
    if (next == RED)
        f->ready = 1;
    f->mode = next;
    return next;
}

void total_weight(struct item *item, int skip_light)
{
    if (!skip_light) {
        for (; item; item = item->next)
            if (item->weight > 0)
                retries++;
        return;
    }
    while (item) {
        if (item->weight >= 10)
            retries++;
        item = item->next;
    }
}

void total_weight_slip(struct item *item, int skip_light)
{
    if (!skip_light) {
        for (; item; item = item->next)
            if (item->weight > 0)
                retries++;
        return;
    }
    while (item) {
        if (item->weight > 10)
            retries++;
        item = item->next;
    }
}
