/* Runs both versions on one input. Whatever proposes an input is untrusted: only these two runs
 * make a difference. */
#ifndef KATLINT_VERIFY_COMPARE_REPLAY_REPLAY_H
#define KATLINT_VERIFY_COMPARE_REPLAY_REPLAY_H

#include "program/interpreter/input.h"
#include "verify/compare/link/link.h"
#include "verify/result.h"

struct replayer;

/* Whether a call of the old version could be one of the new, if its integers were converted. */
bool can_replay(const struct function *old, const struct function *new);

/* `caller` has the formals that inputs are made for, and the contract that they must meet. */
struct replayer *replayer_create(struct arena *arena, const struct linkage *linkage,
                                 const struct function *const functions[SIDE_COUNT],
                                 const struct function *caller);
void replayer_destroy(struct replayer *replayer);

/* Each is true if the versions part on an input, which is then shrunk and described. The first
 * takes over the input's arena; the second makes up inputs for so many steps of the interpreter. */
bool replay_input(struct replayer *replayer, struct input *input, struct finding *finding);
bool replay_trials(struct replayer *replayer, uint64_t steps, struct finding *finding);

#endif
