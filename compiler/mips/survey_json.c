// docs/json.md describes the result.
#include "compiler/mips/survey_views.h"

static void put_numbers(Json *json, const char *key, const Numbers *numbers) {
    json_put_numbers(json, key, numbers->items, numbers->count);
}

static void put_code(const SurveyedRoutine *routine, Json *json) {
    json_open_array(json, "blocks");
    FOR_EACH (block, &routine->blocks) {
        json_open_object(json, NULL);
        json_put_number(json, "first", block->first);
        json_put_number(json, "count", block->end - block->first);
        put_numbers(json, "successors", &block->successors);
        put_numbers(json, "live_in", &block->live_in);
        json_close_object(json);
    }
    json_close_array(json);
    json_open_array(json, "instructions");
    FOR_EACH (code, &routine->code) {
        json_open_object(json, NULL);
        json_put_string(json, "text", code->text);
        json_put_number(json, "line", code->line);
        json_put_number(json, "block", code->block);
        put_numbers(json, "reads", &code->reads);
        put_numbers(json, "writes", &code->writes);
        put_numbers(json, "live_out", &code->live_after);
        json_close_object(json);
    }
    json_close_array(json);
}

static void put_number_or_null(Json *json, const char *key, int64_t number, bool exists) {
    if (exists)
        json_put_number(json, key, number);
    else
        json_put_null(json, key);
}

static void put_register(const SurveyedRegister *noted, SurveyView view, Json *json) {
    json_open_object(json, NULL);
    json_open_array(json, "ranges");
    FOR_EACH (segment, &noted->segments)
        json_put_numbers(json, NULL, (uint32_t[]){segment->start, segment->end}, 2);
    json_close_array(json);
    if (view >= SURVEY_INTERFERENCE)
        put_numbers(json, "neighbours", &noted->neighbours);
    if (view == SURVEY_REGISTERS) {
        put_number_or_null(json, "register", noted->place, !noted->is_spilled);
        put_number_or_null(json, "slot", noted->slot, noted->slot >= 0);
        json_put_boolean(json, "saved", noted->is_saved);
    }
    json_close_object(json);
}

static void put_slots(const FrameSlots *slots, const char *key, Json *json) {
    json_open_array(json, key);
    FOR_EACH (slot, slots) {
        json_open_object(json, NULL);
        json_put_number(json, "offset", slot->offset);
        json_put_number(json, "size", slot->size);
        json_put_string(json, "kind", survey_slot_kinds[slot->kind]);
        json_put_string(json, "name", slot->name);
        json_close_object(json);
    }
    json_close_array(json);
}

static void put_calls(const SurveyedRoutine *routine, Json *json) {
    json_put_boolean(json, "recursive", routine->is_recursive);
    json_open_array(json, "calls");
    FOR_EACH (call, &routine->calls) {
        json_open_object(json, NULL);
        json_put_string(json, "name", call->callee);
        put_number_or_null(json, "routine", call->callee_id, !call->is_to_runtime);
        put_numbers(json, "lines", &call->lines);
        json_close_object(json);
    }
    json_close_array(json);
}

static void put_routine(const SurveyedRoutine *routine, SurveyView view, Json *json) {
    json_open_object(json, NULL);
    json_put_number(json, "id", routine->id);
    json_put_string(json, "name", routine->name);
    json_put_number(json, "line", routine->line);
    if (view == SURVEY_CALLS) {
        put_calls(routine, json);
    } else if (view == SURVEY_FRAMES) {
        json_put_number(json, "size", routine->frame_size);
        put_slots(&routine->slots, "slots", json);
    } else {
        put_code(routine, json);
        json_open_array(json, "registers");
        FOR_EACH (noted, &routine->registers)
            put_register(noted, view, json);
        json_close_array(json);
    }
    json_close_object(json);
}

void survey_to_json(const Survey *survey, SurveyView view, Json *json) {
    json_open_array(json, "routines");
    FOR_EACH (routine, &survey->routines)
        put_routine(routine, view, json);
    json_close_array(json);
    if (view == SURVEY_FRAMES)
        put_slots(&survey->globals, "globals", json);
}
