/* Values of terms in a session's model. Z3 is asked only about applications and loads. Operations
 * are computed here, so a model of an abstraction can be told from a true one. */
#ifndef KATLINT_VERIFY_SOLVER_MODEL_H
#define KATLINT_VERIFY_SOLVER_MODEL_H

#include "verify/solver/z3/session.h"

struct model;

/* Good until the session is next changed. */
struct model *model_read(struct arena *arena, struct session *session);
/* Whether each assertion that has no quantifier is true. */
bool model_is_genuine(struct model *model);
/* `a` is closed and expanded. */
bool model_value(struct model *model, term a, wide *value);

#endif
