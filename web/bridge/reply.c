#include "web/bridge/reply.h"

#include <string.h>

void put_choice(Json *json, const char *key, const char *names, uint32_t rank) {
    for (; rank && strchr(names, ' '); rank--)
        names = strchr(names, ' ') + 1;
    json_put_bytes(json, key, names, strcspn(names, " "));
}

void put_string(Json *json, const char *key, const char *const *string) {
    json_put_string(json, key, *string);
}

void put_range(Json *json, const char *key, const mlc_Range *range) {
    if (!range->file) {
        json_put_null(json, key);
        return;
    }
    json_open_object(json, key);
    json_put_string(json, "file", range->file);
    json_put_number(json, "line", range->start.line);
    json_put_number(json, "column", range->start.column_utf16);
    json_put_number(json, "endLine", range->end.line);
    json_put_number(json, "endColumn", range->end.column_utf16);
    json_close_object(json);
}

void put_edit(Json *json, const char *key, const mlc_Edit *edit) {
    json_open_object(json, key);
    put_range(json, "range", &edit->range);
    json_put_string(json, "replacement", edit->replacement);
    json_close_object(json);
}

static void put_note(Json *json, const char *key, const mlc_Note *note) {
    json_open_object(json, key);
    put_range(json, "range", &note->range);
    json_put_string(json, "message", note->message);
    json_close_object(json);
}

static void put_repair(Json *json, const char *key, const mlc_Repair *repair) {
    json_open_object(json, key);
    json_put_string(json, "title", repair->title);
    PUT_LIST(json, "edits", repair->edits, put_edit);
    json_close_object(json);
}

void put_diagnostic(Json *json, const char *key, const mlc_Diagnostic *diagnostic) {
    json_open_object(json, key);
    put_choice(json, "severity", "error warning", diagnostic->severity);
    json_put_string(json, "code", diagnostic->code);
    put_range(json, "range", &diagnostic->range);
    json_put_string(json, "message", diagnostic->message);
    PUT_LIST(json, "notes", diagnostic->notes, put_note);
    PUT_LIST(json, "repairs", diagnostic->repairs, put_repair);
    json_close_object(json);
}

void put_region(Json *json, const char *key, const mlc_Region *region) {
    json_open_object(json, key);
    json_put_string(json, "name", region->name);
    json_put_number(json, "start", region->start);
    json_put_number(json, "end", region->end);
    json_close_object(json);
}

void put_value(Json *json, const char *key, const mlc_Value *value) {
    json_open_object(json, key);
    json_put_string(json, "name", value->name ?: "");
    json_put_string(json, "value", value->value ?: "");
    json_put_string(json, "type", value->type);
    json_put_string(json, "expression", value->expression);
    json_put_number(json, "address", value->address);
    json_put_number(json, "size", value->size);
    json_put_number(json, "target", value->target);
    json_put_number(json, "memberCount", value->member_count);
    json_put_string(json, "valueBefore", value->value_before);
    json_put_boolean(json, "isPlainWord", value->is_plain_word);
    json_put_number(json, "word", (uint32_t)value->bits);
    json_put_number(json, "wordBefore", (uint32_t)value->bits_before);
    json_close_object(json);
}

void put_frame(Json *json, const char *key, const mlc_Frame *frame) {
    json_open_object(json, key);
    json_put_string(json, "name", frame->name);
    json_put_string(json, "call", frame->call);
    json_put_number(json, "pc", frame->pc);
    put_range(json, "place", &frame->place);
    json_close_object(json);
}
