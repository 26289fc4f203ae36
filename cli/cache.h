/* Results kept between runs. An entry is a file, named by a digest of all that its result depends
 * on: the code, the options, and this very build of katlint and of Z3. So entries never go stale,
 * and runs can share a directory without locks. One that is damaged or unreadable is a miss, and
 * one that cannot be written is left out. */
#ifndef KATLINT_CLI_CACHE_H
#define KATLINT_CLI_CACHE_H

#include "cli/checker.h"
#include "support/sha256.h"
#include "verify/verify.h"

struct cache;

/* For the results of one unit. Z3 must have been loaded. */
struct cache *cache_open(struct arena *arena, const char *directory,
                         const struct verify_options *options, const struct unit *unit);

bool cache_find_lemmas(struct cache *cache, struct arena *arena, struct preparation *preparation);
void cache_store_lemmas(struct cache *cache, struct arena *arena, struct preparation preparation);

struct sha256 cache_key(struct cache *cache, struct arena *arena, const struct function *function,
                        const bool *usable_lemmas);
bool cache_find_function(struct cache *cache, struct arena *arena, const struct sha256 *key,
                         struct function_result *result);
void cache_store_function(struct cache *cache, struct arena *arena, const struct sha256 *key,
                          struct function_result result);

#endif
