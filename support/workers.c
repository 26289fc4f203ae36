#include "support/workers.h"

#include "support/heap.h"
#include "support/sanitizer.h"
#include "support/vector.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    DEEPEST_STACK_BYTES = 512 << 20,
    SHALLOWEST_STACK_BYTES = 8 << 20,
};

struct worker {
    pid_t process; /* 0 when there is none */
    int socket;
    bool is_busy;
    double deadline; /* 0 when there is none */
    int start_error;
};

static const int ending_signals[] = {SIGINT, SIGTERM, SIGHUP};
static volatile sig_atomic_t received_signal;

struct pool {
    struct service service;
    struct worker *workers;
    struct pollfd *polled;
    size_t size;
    sigset_t original_mask;
    struct sigaction original_actions[COUNT_OF(ending_signals)];
};

size_t available_cores(void)
{
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (size_t)CPU_COUNT(&cores) : 1;
}

double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static bool send_bytes(int socket, const char *bytes, size_t length)
{
    while (length) {
        ssize_t count = send(socket, bytes, length, MSG_NOSIGNAL);
        if (count < 0 && errno == EINTR)
            continue;
        if (count < 0)
            return false;
        bytes += count;
        length -= (size_t)count;
    }
    return true;
}

static bool receive_bytes(int socket, char *bytes, size_t length)
{
    while (length) {
        ssize_t count = recv(socket, bytes, length, 0);
        if (count < 0 && errno == EINTR)
            continue;
        if (count <= 0)
            return false;
        bytes += count;
        length -= (size_t)count;
    }
    return true;
}

/* The length and the bytes go together, so that the reader is woken once. */
static bool send_message(int socket, const struct text *message)
{
    struct text framed = {.arena = message->arena};
    text_append_bytes(&framed, (const char *)&message->length, sizeof message->length);
    text_append_bytes(&framed, message->bytes, message->length);
    return send_bytes(socket, framed.bytes, framed.length);
}

static bool receive_message(int socket, struct text *message)
{
    if (!receive_bytes(socket, (char *)&message->length, sizeof message->length))
        return false;
    message->capacity = message->length + 1;
    message->bytes = NEW_ARRAY(message->arena, char, message->capacity);
    return receive_bytes(socket, message->bytes, message->length);
}

struct post {
    const struct service *service;
    int socket;
};

static void *serve_requests(void *argument)
{
    const struct post *post = argument;
    for (bool is_open = true; is_open;) {
        struct arena *arena = arena_create();
        struct text request = {.arena = arena}, reply = {.arena = arena};
        is_open = receive_message(post->socket, &request);
        if (is_open) {
            post->service->serve(post->service->context, &request, &reply);
            is_open = send_message(post->socket, &reply);
        }
        arena_destroy(arena);
    }
    /* Freeing, and the destructors of large libraries, would only keep the user waiting. */
    if (!CHECKING_FOR_LEAKS)
        _exit(EXIT_SUCCESS);
    post->service->release(post->service->context);
    return NULL;
}

/* The stack is only reserved, but under `ulimit -v` that counts, so most is left for the heap. */
static size_t affordable_stack_bytes(void)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur / 8 < DEEPEST_STACK_BYTES)
        return limit.rlim_cur / 8;
    return DEEPEST_STACK_BYTES;
}

static void serve_on_deep_stack(struct post *post)
{
    for (size_t bytes = affordable_stack_bytes(); bytes > SHALLOWEST_STACK_BYTES; bytes /= 2) {
        pthread_attr_t attributes;
        pthread_t thread;
        pthread_attr_init(&attributes);
        pthread_attr_setstacksize(&attributes, bytes);
        int error = pthread_create(&thread, &attributes, serve_requests, post);
        pthread_attr_destroy(&attributes);
        if (!error) {
            pthread_join(thread, NULL);
            return;
        }
    }
    serve_requests(post);
}

static void restore_signals(const struct pool *pool)
{
    for (size_t i = 0; i < COUNT_OF(ending_signals); i++)
        sigaction(ending_signals[i], &pool->original_actions[i], NULL);
    pthread_sigmask(SIG_SETMASK, &pool->original_mask, NULL);
}

static _Noreturn void become_worker(const struct pool *pool, int socket, pid_t parent)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent)
        _exit(EXIT_FAILURE);
    for (size_t i = 0; i < pool->size; i++)
        if (pool->workers[i].process)
            close(pool->workers[i].socket);
    dup2(STDERR_FILENO, STDOUT_FILENO); /* what a library prints must not end up in a report */
    restore_signals(pool);
    heap_prefer_huge_pages();
    serve_on_deep_stack(&(struct post){&pool->service, socket});
    exit(EXIT_SUCCESS);
}

/* Returns 0, or an errno value. */
static int start_worker(struct pool *pool, struct worker *worker)
{
    int sockets[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0)
        return errno;
    fflush(NULL);
    pid_t parent = getpid(), process = fork();
    int error = process < 0 ? errno : 0;
    if (process == 0) {
        close(sockets[0]);
        become_worker(pool, sockets[1], parent);
    }
    close(sockets[1]);
    if (error)
        close(sockets[0]);
    else
        *worker = (struct worker){.process = process, .socket = sockets[0]};
    return error;
}

/* Returns the worker's status, as waitpid gives it. */
static int reap_worker(struct worker *worker)
{
    int status = 0;
    close(worker->socket);
    while (waitpid(worker->process, &status, 0) < 0 && errno == EINTR)
        continue;
    *worker = (struct worker){0};
    return status;
}

static void note_signal(int signal)
{
    received_signal = signal;
}

struct pool *pool_create(struct arena *arena, size_t size, const struct service *service)
{
    struct pool *pool = NEW(arena, struct pool);
    pool->service = *service;
    pool->size = size;
    pool->workers = NEW_ARRAY(arena, struct worker, size);
    pool->polled = NEW_ARRAY(arena, struct pollfd, size);
    sigset_t held;
    sigemptyset(&held);
    for (size_t i = 0; i < COUNT_OF(ending_signals); i++) {
        sigaddset(&held, ending_signals[i]);
        sigaction(ending_signals[i], NULL, &pool->original_actions[i]);
        if (pool->original_actions[i].sa_handler != SIG_IGN)
            sigaction(ending_signals[i], &(struct sigaction){.sa_handler = note_signal}, NULL);
    }
    pthread_sigmask(SIG_BLOCK, &held, &pool->original_mask);
    return pool;
}

bool pool_destroy(struct pool *pool)
{
    for (struct worker *worker = pool->workers; worker < pool->workers + pool->size; worker++) {
        if (worker->process && worker->is_busy)
            kill(worker->process, SIGKILL);
        else if (worker->process)
            shutdown(worker->socket, SHUT_WR);
    }
    bool is_clean = true;
    for (struct worker *worker = pool->workers; worker < pool->workers + pool->size; worker++) {
        bool was_idle = !worker->is_busy;
        if (worker->process && reap_worker(worker) != 0 && was_idle)
            is_clean = false;
    }
    restore_signals(pool);
    if (received_signal)
        raise(received_signal);
    return is_clean;
}

void pool_send(struct pool *pool, size_t index, const struct text *request, double seconds)
{
    struct worker *worker = &pool->workers[index];
    if (!worker->process)
        worker->start_error = start_worker(pool, worker);
    if (worker->process)
        send_message(worker->socket, request); /* if the worker has died, pool_wait sees that */
    worker->is_busy = true;
    worker->deadline = seconds > 0 ? clock_seconds() + seconds : 0;
}

static struct pool_event read_reply(struct pool *pool, struct arena *arena, size_t index)
{
    struct worker *worker = &pool->workers[index];
    struct pool_event event = {.kind = POOL_REPLY, .worker = index, .reply.arena = arena};
    worker->is_busy = false;
    if (worker->process && receive_message(worker->socket, &event.reply))
        return event;
    event.kind = POOL_CRASH;
    if (!worker->process) {
        event.cause = string_format(arena, "cannot fork: %s", strerror(worker->start_error));
        return event;
    }
    int status = reap_worker(worker);
    event.cause = WIFSIGNALED(status) ? string_copy(arena, strsignal(WTERMSIG(status)))
                                      : string_format(arena, "exit status %d", WEXITSTATUS(status));
    return event;
}

/* Sleeps until a busy worker has something to say, a deadline passes, or a signal comes. */
static void await_workers(struct pool *pool, double patience)
{
    double now = clock_seconds();
    for (size_t i = 0; i < pool->size; i++) {
        const struct worker *worker = &pool->workers[i];
        bool is_awaited = worker->is_busy && worker->process;
        pool->polled[i] = (struct pollfd){.fd = is_awaited ? worker->socket : -1, .events = POLLIN};
        if (worker->is_busy && !worker->process)
            patience = 0;
        if (is_awaited && worker->deadline > 0 && worker->deadline - now < patience)
            patience = worker->deadline > now ? worker->deadline - now : 0;
    }
    struct timespec wait = {.tv_sec = (time_t)patience};
    wait.tv_nsec = (long)((patience - (double)wait.tv_sec) * 1e9);
    ppoll(pool->polled, pool->size, &wait, &pool->original_mask);
}

/* A signal stays pending if ppoll finds a reply without having to sleep. */
static bool is_interrupted(const struct pool *pool)
{
    sigset_t held;
    pthread_sigmask(SIG_SETMASK, &pool->original_mask, &held);
    pthread_sigmask(SIG_SETMASK, &held, NULL);
    return received_signal;
}

struct pool_event pool_wait(struct pool *pool, struct arena *arena, double patience)
{
    await_workers(pool, patience);
    if (is_interrupted(pool))
        return (struct pool_event){.kind = POOL_INTERRUPT};
    double now = clock_seconds();
    for (size_t i = 0; i < pool->size; i++) {
        struct worker *worker = &pool->workers[i];
        if (!worker->is_busy)
            continue;
        if (!worker->process || pool->polled[i].revents)
            return read_reply(pool, arena, i);
        if (worker->deadline > 0 && worker->deadline <= now) {
            kill(worker->process, SIGKILL);
            reap_worker(worker);
            return (struct pool_event){.kind = POOL_OVERRUN, .worker = i};
        }
    }
    return (struct pool_event){.kind = POOL_QUIET};
}
