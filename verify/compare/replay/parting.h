/* Where two traces of one input part. Only what is sure counts: a value that is not known, or the
 * identity of a local, makes no difference. */
#ifndef KATLINT_VERIFY_COMPARE_REPLAY_PARTING_H
#define KATLINT_VERIFY_COMPARE_REPLAY_PARTING_H

#include "verify/compare/link/link.h"
#include "verify/compare/replay/trace.h"
#include "verify/result.h"

struct parting {
    const struct trace *traces;
    size_t deed;
    /* If the deeds are alike but for one cell of memory: its value on each side. */
    const struct sample *cells[SIDE_COUNT];
};

/* False unless the old run ended cleanly, and the new one is sure to have done otherwise. */
bool find_parting(struct arena *arena, const struct linkage *linkage, struct input *input,
                  const struct trace traces[SIDE_COUNT], struct parting *parting);

/* The input must know what both runs read (see input_was_read). */
struct finding describe_parting(struct arena *arena, const struct function *const *functions,
                                struct input *input, const struct parting *parting);

#endif
