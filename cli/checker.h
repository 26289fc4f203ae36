/* What a command does to each of its inputs. The steps run in worker processes, each on its own
 * copy of the context; the scheduler decides which worker takes which step. */
#ifndef KATLINT_CLI_CHECKER_H
#define KATLINT_CLI_CHECKER_H

#include "report/report.h"
#include "support/text.h"

typedef VECTOR(struct source_file) source_file_list;

/* What is known of an input once it has been read. */
struct outline {
    struct file_report report; /* each function with just its name and position */
    source_file_list files;    /* all that was read */
    size_t lemma_count;        /* if 0, there is nothing to prepare */
};

/* The results of an input's lemmas. */
struct preparation {
    finding_list findings;
    VECTOR(bool) usable; /* empty if they could not be checked */
};

struct checker {
    void *context;
    string_list paths; /* one for each input, to name it in reports */

    /* A worker holds one input at a time, and `arena` lasts as long as it does. The other steps
     * are about that input. Several workers may load the same one. */
    struct outline (*load)(void *context, struct arena *arena, size_t input);
    struct preparation (*prepare)(void *context, struct arena *arena);
    struct function_result (*check)(void *context, struct arena *arena,
                                    const struct preparation *preparation, size_t function);
    void (*release)(void *context);
};

#endif
