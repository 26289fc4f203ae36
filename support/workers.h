/* A pool of worker processes that answer requests one at a time. A worker is forked when it gets
 * its first request, and runs on a stack far deeper than the usual one. One that crashes or
 * overruns costs that request alone: the next request starts a new process in its place. No worker
 * outlives the pool's process. */
#ifndef KATLINT_SUPPORT_WORKERS_H
#define KATLINT_SUPPORT_WORKERS_H

#include "support/text.h"

/* What a worker does, on its own copy of `context`. Both texts last for one request. */
struct service {
    void *context;
    void (*serve)(void *context, const struct text *request, struct text *reply);
    void (*release)(void *context); /* only called in builds that look for leaks */
};

enum pool_event_kind {
    POOL_REPLY,
    POOL_CRASH,
    POOL_OVERRUN,
    POOL_QUIET,     /* nothing happened within the patience */
    POOL_INTERRUPT, /* pool_destroy will end this process with the signal that came */
};

struct pool_event {
    enum pool_event_kind kind;
    size_t worker;
    struct text reply;
    const char *cause; /* of a crash, such as "Segmentation fault" */
};

struct pool;

/* Signals that end a program are held back while the pool exists, so only one may at a time. */
struct pool *pool_create(struct arena *arena, size_t size, const struct service *service);
/* False if an idle worker did not end cleanly. Busy ones are killed. */
bool pool_destroy(struct pool *pool);

/* The worker must be idle. It has `seconds` to reply, or for ever if that is 0. */
void pool_send(struct pool *pool, size_t worker, const struct text *request, double seconds);
struct pool_event pool_wait(struct pool *pool, struct arena *arena, double patience);

size_t available_cores(void);
/* Seconds since some fixed moment. */
double clock_seconds(void);

#endif
