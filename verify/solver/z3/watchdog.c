/* Arithmetic and matching can keep Z3 busy without spending its resource units, so a timer stands
 * behind those. It counts this thread's processor time, unlike Z3's own: a busy machine must not
 * change an answer. */
#include "verify/solver/z3/backend.h"

#include <pthread.h>
#include <signal.h>
#include <time.h>

/* A timer's notice can come after its check is over, so what it looks at has to outlive both. */
static struct {
    pthread_mutex_t lock;
    Z3_context z3;
    Z3_solver solver;
} watched = {.lock = PTHREAD_MUTEX_INITIALIZER};

static void watch(Z3_context z3, Z3_solver solver)
{
    pthread_mutex_lock(&watched.lock);
    watched.z3 = z3;
    watched.solver = solver;
    pthread_mutex_unlock(&watched.lock);
}

static void interrupt(union sigval unused)
{
    (void)unused;
    pthread_mutex_lock(&watched.lock);
    if (watched.solver)
        Z3_solver_interrupt(watched.z3, watched.solver);
    pthread_mutex_unlock(&watched.lock);
}

Z3_lbool check_within(Z3_context z3, Z3_solver solver, const Z3_ast *assumptions, size_t count,
                      unsigned milliseconds)
{
    struct sigevent notice = {.sigev_notify = SIGEV_THREAD, .sigev_notify_function = interrupt};
    struct itimerspec limit = {.it_value = {milliseconds / 1000, milliseconds % 1000 * 1000000L}};
    timer_t timer = NULL;
    bool is_timed = !timer_create(CLOCK_THREAD_CPUTIME_ID, &notice, &timer);
    if (is_timed) {
        watch(z3, solver);
        timer_settime(timer, 0, &limit, NULL);
    }
    Z3_lbool result = Z3_solver_check_assumptions(z3, solver, (unsigned)count, assumptions);
    if (is_timed) {
        timer_delete(timer);
        watch(NULL, NULL);
    }
    return result;
}
