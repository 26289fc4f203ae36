/* The search for one function's invariants: its loops, the guesses about them, and the goals that
 * they are to prove. The function is executed once, with a hypothesis at each loop's head, and a
 * query says what the hypotheses stand for. Nothing here is trusted. */
#ifndef KATLINT_VERIFY_INFERENCE_SEARCH_H
#define KATLINT_VERIFY_INFERENCE_SEARCH_H

#include "verify/attempt.h"
#include "verify/inference/plain.h"
#include "verify/inference/vocabulary.h"

/* A guess as terms, in one visit's states. */
struct reading {
    term entry, head, back;
    bool is_hard;                   /* some proof of it took DEPTH_FULL */
    size_t entry_stamp, back_stamp; /* of the hypotheses under which each was last proved */
};

enum standing {
    STANDING_OPEN,
    STANDING_HELD,  /* inductive, together with the others that are held */
    STANDING_FALSE, /* in a real run */
    STANDING_FALSE_ON_ENTRY,
    STANDING_NOT_PRESERVED,
    STANDING_UNDECIDED, /* the solver ran out of time on it */
};

struct guess {
    struct loop *loop;
    formula claim;
    struct reading *readings; /* one for each of the loop's visits */
    enum standing standing;
    bool is_assumed;                /* by queries; set it with search_assume */
    unsigned confirmations, doubts; /* how often a run found it true, and could not tell */
    bool is_costly;                 /* beyond linear arithmetic, and so tried alone */
};

typedef VECTOR(struct guess *) guess_list;

/* A loop statement. One in an inlined helper is visited once for each call. */
struct loop {
    const struct statement *statement;
    VECTOR(struct visit *) visits;
    guess_list guesses;
    size_t tried;       /* how many of them came before this round */
    struct table known; /* the guesses, by their terms */
    bool needs_variant;
    formula variant;
};

struct visit {
    struct loop *loop;
    const struct loop_record *record;
    const struct vocabulary *vocabulary; /* NULL if no iteration starts another */
    size_t place;                        /* among its loop's visits */
    size_t before, through; /* how many visits begin before it, and before its body ends */
};

struct goal {
    const struct path *path;
    size_t visits; /* how many begin before it */
    term claim;
    enum answer answer; /* the last */
    enum depth depth;
    bool is_plain; /* to be proved from the plain premises alone */
};

struct search {
    struct arena *arena;
    struct execution *execution;
    struct terms *terms;
    struct types *types;
    struct solver *solver;
    struct sieve sieve;
    unsigned effort;
    uint64_t solver_work; /* so far */
    size_t allowance;     /* of work: once it is spent, every answer is unknown */
    VECTOR(struct loop *) loops;
    VECTOR(struct visit *) visits;
    VECTOR(struct goal) goals; /* the obligations that a loop comes before */
    struct {
        bool is_current;
        struct goal goal;
        const struct path *path;
    } last_premises;
};

/* NULL if the function has no loop, or is unsupported. */
struct search *search_open(const struct task *task);
void search_close(struct search *search);

/* Adds an open guess and assumes it, unless the claim is NULL, trivial, known or unusable. */
void search_guess(struct search *search, const struct visit *visit, formula claim);
void search_assume(struct search *search, struct guess *guess, bool is_assumed);

struct goal entry_goal(const struct visit *visit, term claim);
struct goal back_goal(const struct visit *visit, term claim);
/* The goal's path, and then the assumed guesses. */
const struct path *search_premises(struct search *search, struct goal goal);
enum answer search_ask(struct search *search, struct goal goal);
bool search_proves(struct search *search, struct goal goal);
/* Gives the search its whole allowance again, which grows with the function. */
void search_renew(struct search *search);
/* False, and nothing is left, if the allowance does not cover it. */
bool search_spend(struct search *search, size_t work);

/* Drops the open guesses that are false in some run on a small input. */
void search_sample(struct search *search);
/* Whether runs have borne it out often enough. */
bool guess_is_likely(const struct guess *guess);
/* Drops open guesses until the rest are inductive, and holds those (Flanagan and Leino's Houdini,
 * FME 2001). */
void search_prune(struct search *search, enum depth depth);
/* Reopens the cheap or likely guesses that were dropped, for new ones may support them. */
void search_revive(struct search *search);

/* Reopens the guesses that runs have borne out, but that the solver could not decide quickly. False
 * if there are none. */
bool search_revive_undecided(struct search *search);

/* Leaves assumed only the guesses that the goals need; or, if some goal is unproved, each held
 * guess that says something new. */
void search_minimize(struct search *search);

#endif
