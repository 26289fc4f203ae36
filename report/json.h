/* The one narrow interface to cJSON. Strings that it writes are valid UTF-8, and running out of
 * memory is fatal. */
#ifndef KATLINT_REPORT_JSON_H
#define KATLINT_REPORT_JSON_H

#include "support/text.h"

typedef struct cJSON json;

json *json_create(void);
/* Appends the document and a newline to `output`, and frees it. */
void json_finish(json *document, struct text *output);

/* A NULL key appends to an array. */
json *json_add_object(json *parent, const char *key);
json *json_add_array(json *parent, const char *key);
void json_add_string(struct arena *arena, json *parent, const char *key, const char *value);
void json_add_number(json *parent, const char *key, size_t value);
void json_add_truth(json *parent, const char *key, bool value);

/* NULL if the text is malformed; `line` is then where. */
json *json_parse(const char *text, unsigned *line);
void json_destroy(json *document);

/* Each takes NULL, and gives NULL for what is absent or of another type. */
const json *json_member(const json *object, const char *key);
const json *json_first(const json *array);
const json *json_next(const json *element);
const char *json_string(const json *value);
bool json_is_array(const json *value);

#endif
