/* The invariant that relates the two sides each time that they come to a pair of cuts.
 *
 * It starts as the strongest of its form, and is weakened until each way round the loop keeps it.
 * The form: some parts keep the values that they had on entry; the parts fall into classes of equal
 * ones; and some guesses hold (see guess.h). */
#ifndef KATLINT_VERIFY_COMPARE_PROOF_RELATION_H
#define KATLINT_VERIFY_COMPARE_PROOF_RELATION_H

#include "verify/compare/proof/guess.h"

/* What has been given up so far. It is kept from one entry into a loop to the next. */
struct relation;

/* The relation, for one entry. */
struct instance {
    struct relation *relation;
    struct moment moment; /* any that is so related to the entry */
    const term *entry_views;
    struct guesses guesses;
};

struct relation *relation_create(struct product *product, const struct moment *moment);

/* First weakens the relation until the entry is an instance of it. */
struct instance relation_instantiate(struct product *product, struct relation *relation,
                                     const struct moment *entry);
/* Whether the moment is proved to be an instance. If not, the relation has been weakened, and must
 * be instantiated anew. */
bool relation_admits(struct product *product, const struct instance *instance,
                     const struct moment *moment);

/* The equations between variables that change, such as "sum == total'". */
const char *relation_words(struct product *product, const struct instance *instance);

#endif
