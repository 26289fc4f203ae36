/* Tuning malloc for a process that is short-lived and touches much new memory. */
#ifndef KATLINT_SUPPORT_HEAP_H
#define KATLINT_SUPPORT_HEAP_H

/* Asks for the heap's next stretch in huge pages. A new Z3 context writes to 16 MB, and in small
 * pages the faults cost many times the writing. Call it after forking, before any thread starts. */
void heap_prefer_huge_pages(void);

#endif
