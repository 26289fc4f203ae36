/* Which inputs a comparison ranges over, as far as a contract has a say. It may be NULL. */
#ifndef KATLINT_VERIFY_COMPARE_INPUTS_H
#define KATLINT_VERIFY_COMPARE_INPUTS_H

#include "program/contract.h"

/* Whether the precondition is a `requires`, and not the type that a `void *` is used with. */
bool limits_inputs(const struct clause *precondition);
bool contract_limits_inputs(const struct contract *contract);

/* Memory that is passed in can be written wherever it can be read, so that a store may be made
 * unconditional; but not if the contract speaks of \valid_read. */
bool contract_admits_read_only(const struct contract *contract);

#endif
