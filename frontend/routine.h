/* Functions as their declarations describe them, made on their first use. */
#ifndef KATLINT_FRONTEND_ROUTINE_H
#define KATLINT_FRONTEND_ROUTINE_H

#include "frontend/loader.h"
#include "frontend/lower/effects.h"

/* A function, with what only this room needs to know of it. */
struct routine {
    struct function *function;
    CXCursor definition;   /* if the function is defined */
    comment_list comments; /* in its body */
    const char *refusal;   /* why it cannot be called, or NULL */
    bool is_replaceable;   /* the linker may choose another definition */
    bool is_pure;          /* declared to write nothing, by the attribute pure or const */
    bool is_checked, is_queued;
    struct function *declared; /* if replaceable: what a caller may know, which is no body */
    struct effects effects;
};

struct routine *routine_of(struct loader *loader, CXCursor declaration);
/* The function that a call of it runs. Its body is queued for lowering. */
const struct function *routine_callee(struct loader *loader, struct routine *routine);
void routine_queue(struct loader *loader, struct routine *routine);
/* Leaves the function without a body, unless it already has a reason to be. */
void routine_refuse(struct loader *loader, struct routine *routine, struct message reason);
/* The same, but it is an error of the user's. */
void routine_reject(struct loader *loader, struct routine *routine, struct message error);

#endif
