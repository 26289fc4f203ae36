/* Places in source files, and messages about them. */
#ifndef KATLINT_SUPPORT_POSITION_H
#define KATLINT_SUPPORT_POSITION_H

#include "support/vector.h"

/* Lines and columns count from 1, columns in bytes; line 0 stands for the file as a whole. */
struct position {
    const char *file;
    unsigned line, column;
    unsigned length; /* bytes to underline; a report cuts it at the end of the line */
};

struct message {
    struct position position;
    const char *text;
};

typedef VECTOR(struct message) message_list;

#endif
