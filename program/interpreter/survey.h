/* What a function and all that it calls mention, for those who make up inputs for it. */
#ifndef KATLINT_PROGRAM_INTERPRETER_SURVEY_H
#define KATLINT_PROGRAM_INTERPRETER_SURVEY_H

#include "program/unit.h"

struct survey {
    function_list functions; /* the function itself first */
    variable_list globals;
    VECTOR(wide) constants; /* distinct; those of the checks for undefined behaviour left out */
    bool uses_label[LABEL_PARAMETER + 1];
    bool may_repeat; /* it has a loop, or calls a function that it has met before */
};

struct survey survey_function(struct arena *arena, const struct function *function);

#endif
