/* Making the atoms of witnesses. Reading and printing them is declared in kat/kat.h. */
#ifndef KAT_WITNESS_H
#define KAT_WITNESS_H

#include "kat/kat.h"

/* Sorts the literals in place. */
struct kat_atom kat_sorted_atom(struct kat_literal *literals, size_t count);

#endif
