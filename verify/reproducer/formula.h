/* Formulas as GNU C, to be evaluated by the running program. */
#ifndef KATLINT_VERIFY_REPRODUCER_FORMULA_H
#define KATLINT_VERIFY_REPRODUCER_FORMULA_H

#include "program/unit.h"
#include "support/text.h"

struct translator {
    struct arena *arena;
    const struct types *types;
    const char *formal_prefix; /* a formal is the C variable of this prefix and its name */
    bool is_on_entry;          /* the state Pre is the present one */
                               /* What the translations so far rely on. */
    label_list labels;         /* each has the state that state_of names */
    variable_list locals;      /* and static ones */
    VECTOR(const struct logic_symbol *) symbols;
};

/* `state` is the C for the state that it is read in, or NULL for the present. */
const char *c_formula(struct translator *translator, const struct expression *expression,
                      const char *state);
/* A `struct katlint_range`; NULL if the location is not one run of cells. */
const char *c_range(struct translator *translator, const struct expression *location,
                    const char *state);
/* The state at a label, which the caller is then to save there. */
const char *c_state(struct translator *translator, const struct label *label);
const char *c_formal(const struct translator *translator, const struct variable *formal);
void translator_use_local(struct translator *translator, const struct variable *local);

/* The predicates and logic functions that were used. The prototypes need none of the user's types.
 */
void c_logic(struct translator *translator, struct text *prototypes, struct text *definitions);

/* Fit to stand before a name. */
const char *c_type(struct arena *arena, const struct type *type);
const char *c_declaration(struct arena *arena, const struct type *type, const char *name);
const char *c_number(struct arena *arena, wide value);

#endif
