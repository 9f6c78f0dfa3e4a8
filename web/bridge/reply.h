// Writes the library's data as the JSON that web/src/engine/types.ts describes.
#pragma once

#include "web/bridge/bridge.h"

// Writes a list of mlc.h as an array. `put` takes the writer, a key and a pointer to an item.
#define PUT_LIST(json, key, list, put)                                                             \
    do {                                                                                           \
        json_open_array(json, key);                                                                \
        for (size_t list_index = 0; list_index < (list).count; list_index++)                       \
            put(json, NULL, &(list).items[list_index]);                                            \
        json_close_array(json);                                                                    \
    } while (0)

// The one of that rank among `names`, which spaces separate.
void put_choice(Json *json, const char *key, const char *names, uint32_t rank);
void put_string(Json *json, const char *key, const char *const *string);
void put_range(Json *json, const char *key, const mlc_Range *range);
void put_edit(Json *json, const char *key, const mlc_Edit *edit);
void put_diagnostic(Json *json, const char *key, const mlc_Diagnostic *diagnostic);
void put_region(Json *json, const char *key, const mlc_Region *region);
void put_value(Json *json, const char *key, const mlc_Value *value);
void put_frame(Json *json, const char *key, const mlc_Frame *frame);
