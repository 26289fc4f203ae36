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
static char line[8];
int retries;

void inspect_all(struct item *item)
{
    while (item) {
        struct item *next = item->next;
        inspect(item);
        item = next;
    }
}

void inspect_all_slip(struct item *item)
{
    while (item) {
        struct item *next = item->next;
        inspect(item);
        item = next;
    }
}

struct item *unlink_item(struct item *head, int weight)
{
    struct item *before = NULL, *at = head;
    while (at && at->weight != weight) {
        before = at;
        at = at->next;
    }
    if (at) {
        if (before)
            before->next = at->next;
        else
            head = at->next;
    }
    return head;
}

struct item *unlink_item_slip(struct item *head, int weight)
{
    struct item *before = NULL, *at = head;
    while (at && at->weight != weight) {
        before = at;
        at = at->next;
    }
    if (at) {
        if (before)
            before->next = at->next;
        else
            head = at->next;
    }
    return head;
}

void send_pair(char a, char b)
{
    line[0] = a;
    line[1] = b;
    send(line, 2);
}

void send_pair_slip(char a, char b)
{
    line[0] = a;
    line[1] = b;
    send(line, 2);
}

int put(struct table *t, int key, int value)
{
    int i, found = 0;
    for (i = 0; i < t->count; i++)
        if (t->keys[i] == key) {
            found = 1;
            break;
        }
    if (!found) {
        if (t->count == 8)
            return -1;
        t->keys[t->count++] = key;
    }
    t->values[i] = value;
    return 0;
}

int put_slip(struct table *t, int key, int value)
{
    int i, found = 0;
    for (i = 0; i < t->count; i++)
        if (t->keys[i] == key) {
            found = 1;
            break;
        }
    if (!found) {
        if (t->count == 8)
            return -1;
        t->keys[t->count++] = key;
    }
    t->values[i] = value;
    return 0;
}

int session(int port)
{
    int status = 0, rc, handle = open_port(port);
    if (handle < 0) {
        log_error("open", handle);
        return handle;
    }
again:
    rc = transfer(handle, &status);
    if (rc == -11 && retries > 0) {
        retries--;
        goto again;
    }
    if (rc < 0) {
        log_error("transfer", rc);
        close_port(handle);
        return rc;
    }
    close_port(handle);
    return status;
}

int session_slip(int port)
{
    int status = 0, rc, handle = open_port(port);
    if (handle < 0) {
        log_error("open", handle);
        return handle;
    }
again:
    rc = transfer(handle, &status);
    if (rc == -11 && retries > 0) {
        retries--;
        goto again;
    }
    if (rc < 0) {
        log_error("transfer", rc);
        close_port(handle);
        return rc;
    }
    close_port(handle);
    return status;
}

enum colour next_colour(enum colour c, struct flags *f)
{
    switch (c) {
    case RED:
        f->mode = 1;
        return GREEN;
    case GREEN:
        f->mode = 2;
        return BLUE;
    default:
        f->mode = 0;
        f->ready = 1;
        return RED;
    }
}

enum colour next_colour_slip(enum colour c, struct flags *f)
{
    switch (c) {
    case RED:
        f->mode = 1;
        return GREEN;
    case GREEN:
        f->mode = 2;
        return BLUE;
    default:
        f->mode = 0;
        f->ready = 1;
        return RED;
    }
}

void total_weight(struct item *item, int skip_light)
{
    for (; item; item = item->next) {
        if (skip_light && item->weight < 10)
            continue;
        retries += item->weight > 0;
    }
}

void total_weight_slip(struct item *item, int skip_light)
{
    for (; item; item = item->next) {
        if (skip_light && item->weight < 10)
            continue;
        retries += item->weight > 0;
    }
}
