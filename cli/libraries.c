#include "cli/libraries.h"

#include "cli/jump_table.h"

#include <dlfcn.h>
#include <stddef.h>
#include <string.h>

/* A program that is linked with the libraries, as the unit tests are, has no tables. */
extern struct jump_table jump_table_libclang __attribute__((weak));
extern struct jump_table jump_table_z3 __attribute__((weak));
extern struct jump_table jump_table_cjson __attribute__((weak));

static const char *fill(struct jump_table *table)
{
    if (!table || table->is_filled)
        return NULL;
    /* On another machine the library may lie elsewhere, and the loader knows where. */
    void *library = dlopen(table->path, RTLD_LAZY);
    if (!library)
        library = dlopen(strrchr(table->path, '/') + 1, RTLD_LAZY);
    if (!library)
        return dlerror();
    for (size_t i = 0; table->names[i]; i++) {
        table->targets[i] = dlsym(library, table->names[i]);
        if (!table->targets[i])
            return dlerror();
    }
    table->is_filled = true;
    return NULL;
}

const char *libraries_load_for_checking(void)
{
    const char *error = fill(&jump_table_libclang);
    return error ? error : fill(&jump_table_z3);
}

const char *libraries_load_for_reports(void)
{
    return fill(&jump_table_cjson);
}
