/* A worker's side of the scheduler: it decodes a request, takes that step, and encodes the result.
 *
 *   step          request               reply
 *   STEP_LOAD     input                 a hash of its sources, outline
 *   STEP_PREPARE                        preparation
 *   STEP_CHECK    function, preparation function result */
#ifndef KATLINT_CLI_WORKER_H
#define KATLINT_CLI_WORKER_H

#include "cli/checker.h"
#include "support/workers.h"

enum step {
    STEP_LOAD,
    STEP_PREPARE,
    STEP_CHECK,
};

struct service worker_service(struct arena *arena, const struct checker *checker);
/* `index` is the input or the function. */
struct text worker_request(struct arena *arena, enum step step, size_t index,
                           struct preparation preparation);

#endif
