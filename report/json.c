#include "report/json.h"

#include "report/characters.h"

#include <cjson/cJSON.h>

static json *allocated(json *item)
{
    if (!item)
        out_of_memory();
    return item;
}

static json *add(json *parent, const char *key, json *item)
{
    allocated(item);
    if (!(key ? cJSON_AddItemToObject(parent, key, item) : cJSON_AddItemToArray(parent, item)))
        out_of_memory();
    return item;
}

json *json_create(void)
{
    return allocated(cJSON_CreateObject());
}

void json_finish(json *document, struct text *output)
{
    char *printed = cJSON_Print(document);
    if (!printed)
        out_of_memory();
    text_append(output, printed);
    text_append(output, "\n");
    cJSON_free(printed);
    cJSON_Delete(document);
}

json *json_add_object(json *parent, const char *key)
{
    return add(parent, key, cJSON_CreateObject());
}

json *json_add_array(json *parent, const char *key)
{
    return add(parent, key, cJSON_CreateArray());
}

void json_add_string(struct arena *arena, json *parent, const char *key, const char *value)
{
    add(parent, key ? valid_utf8(arena, key) : NULL, cJSON_CreateString(valid_utf8(arena, value)));
}

void json_add_number(json *parent, const char *key, size_t value)
{
    add(parent, key, cJSON_CreateNumber((double)value));
}

void json_add_truth(json *parent, const char *key, bool value)
{
    add(parent, key, cJSON_CreateBool(value));
}

json *json_parse(const char *text, unsigned *line)
{
    const char *end = text;
    json *document = cJSON_ParseWithOpts(text, &end, true);
    for (*line = 1; !document && text < end; text++)
        *line += *text == '\n';
    return document;
}

void json_destroy(json *document)
{
    cJSON_Delete(document);
}

const json *json_member(const json *object, const char *key)
{
    return cJSON_IsObject(object) ? cJSON_GetObjectItemCaseSensitive(object, key) : NULL;
}

const json *json_first(const json *array)
{
    return json_is_array(array) ? array->child : NULL;
}

const json *json_next(const json *element)
{
    return element ? element->next : NULL;
}

const char *json_string(const json *value)
{
    return cJSON_GetStringValue(value);
}

bool json_is_array(const json *value)
{
    return cJSON_IsArray(value);
}
