// The calls about the pipeline, the predictor and the caches.

#include "web/bridge/reply.h"
#include "web/bridge/request.h"

static const char STAGES[] = "IF ID EX MEM WB", CACHES[] = "dcache icache l2";

static mlc_Status set_timing(Bridge *bridge) {
    mlc_TimingOptions options = request_timing(bridge);
    return mlc_run_set_timing(bridge->run, &options);
}

static void put_counts(Json *json, const char *key, mlc_Counts counts) {
    json_open_object(json, key);
    for (size_t index = 0; index < counts.count; index++)
        json_put_number(json, counts.items[index].name, (int64_t)counts.items[index].value);
    json_close_object(json);
}

static mlc_Status counts(Bridge *bridge) {
    mlc_Counts all = {0};
    mlc_Status status = mlc_run_counts(bridge->run, &all);
    put_counts(&bridge->json, "result", all);
    return status;
}

static void put_timed_line(Json *json, const char *key, const mlc_TimedLine *line) {
    json_open_object(json, key);
    json_put_string(json, "file", line->file);
    json_put_number(json, "line", line->line);
    put_counts(json, "counts", line->counts);
    json_close_object(json);
}

static mlc_Status timed_lines(Bridge *bridge) {
    mlc_TimedLines lines = {0};
    mlc_Status status = mlc_run_timed_lines(bridge->run, &lines);
    PUT_LIST(&bridge->json, "result", lines, put_timed_line);
    return status;
}

static void put_cache_line(Bridge *bridge, const mlc_CacheLine *line, uint32_t block_size) {
    enum { WORDS_SHOWN = 4 };
    uint32_t words[WORDS_SHOWN] = {0}, count = MINIMUM(block_size / 4, WORDS_SHOWN);
    Json *json = &bridge->json;
    if (!line->is_valid)
        return json_put_null(json, NULL);
    mlc_run_read(bridge->run, line->address, words, count * sizeof *words);
    json_open_object(json, NULL);
    json_put_boolean(json, "isDirty", line->is_dirty);
    json_put_number(json, "tag", line->tag);
    json_put_number(json, "address", line->address);
    json_put_number(json, "age", line->age);
    json_put_string(json, "label", line->label);
    json_put_numbers(json, "words", words, count);
    json_close_object(json);
}

static mlc_Status cache(Bridge *bridge) {
    mlc_Cache shown = {0};
    mlc_Status status = mlc_run_cache(bridge->run, request_choice(bridge, "cache", CACHES),
                                      request_word("first"), request_word("count"), &shown);
    Json *json = &bridge->json;
    json_open_object(json, "result");
    json_put_number(json, "sets", shown.sets);
    json_put_number(json, "ways", shown.ways);
    json_put_number(json, "blockSize", shown.block_size);
    json_put_number(json, "first", request_word("first"));
    json_open_array(json, "lines");
    for (size_t index = 0; index < shown.lines.count; index++)
        put_cache_line(bridge, &shown.lines.items[index], shown.block_size);
    json_close_array(json);
    json_close_object(json);
    return status;
}

static void put_entry(Json *json, const char *key, const mlc_PredictorEntry *entry) {
    json_open_object(json, key);
    json_put_number(json, "state", entry->state);
    json_put_string(json, "meaning", entry->meaning);
    json_put_number(json, "ifNotTaken", entry->if_not_taken);
    json_put_number(json, "ifTaken", entry->if_taken);
    json_close_object(json);
}

static mlc_Status predictor(Bridge *bridge) {
    mlc_Predictor shown = {0};
    mlc_Status status =
        mlc_run_predictor(bridge->run, request_word("first"), request_word("count"), &shown);
    Json *json = &bridge->json;
    json_open_object(json, "result");
    json_put_number(json, "entryCount", shown.entry_count);
    json_put_number(json, "history", shown.history);
    json_put_number(json, "historyBits", shown.history_bits);
    json_put_number(json, "first", request_word("first"));
    PUT_LIST(json, "entries", shown.entries, put_entry);
    PUT_LIST(json, "states", shown.states, put_entry);
    json_close_object(json);
    return status;
}

// The members of a TimedInstruction.
static void open_instruction(Json *json, const char *key, uint64_t number, const char *text,
                             const mlc_Range *place) {
    json_open_object(json, key);
    json_put_number(json, "number", (int64_t)number);
    json_put_string(json, "text", text);
    put_range(json, "place", place);
}

static void put_cell(Json *json, const char *key, const mlc_ChartCell *cell) {
    json_open_object(json, key);
    put_choice(json, "kind", "work stall frozen bubble", cell->kind);
    put_choice(json, "stage", STAGES, cell->stage);
    json_close_object(json);
}

static void put_row(Json *json, const char *key, const mlc_ChartRow *row) {
    open_instruction(json, key, row->number, row->text, &row->place);
    json_put_number(json, "firstColumn", row->first_column);
    PUT_LIST(json, "cells", row->cells, put_cell);
    json_close_object(json);
}

static void put_signal(Json *json, const char *key, const mlc_Signal *signal) {
    json_open_object(json, key);
    put_choice(json, "stage", STAGES, signal->stage);
    json_put_string(json, "name", signal->name);
    json_put_number(json, "value", signal->value);
    json_put_string(json, "text", signal->text);
    json_close_object(json);
}

static void put_column(Json *json, const char *key, const mlc_ChartColumn *column) {
    json_open_object(json, key);
    json_put_number(json, "cycle", (int64_t)column->cycle);
    json_put_number(json, "span", (int64_t)column->span);
    PUT_LIST(json, "signals", column->signals, put_signal);
    json_close_object(json);
}

static void put_hazard(Json *json, const char *key, const mlc_Hazard *hazard) {
    json_open_object(json, key);
    put_choice(json, "kind",
               "fetch-miss data-stall forward unit data-miss wrong-guess jump exception",
               hazard->kind);
    json_put_number(json, "row", hazard->row);
    json_put_number(json, "firstColumn", hazard->first_column);
    json_put_number(json, "endColumn", hazard->end_column);
    json_put_number(json, "producer", hazard->producer);
    json_put_string(json, "text", hazard->text);
    json_close_object(json);
}

static void put_number_or_null(Json *json, const char *key, bool exists, uint32_t number) {
    if (exists)
        json_put_number(json, key, number);
    else
        json_put_null(json, key);
}

static void put_access(Json *json, const char *key, const mlc_CacheAccess *access) {
    open_instruction(json, key, access->number, access->instruction, &access->place);
    put_choice(json, "cache", CACHES, access->level);
    json_put_boolean(json, "isWrite", access->is_write);
    json_put_number(json, "address", access->address);
    json_put_number(json, "tag", access->tag);
    json_put_number(json, "set", access->set);
    json_put_number(json, "offset", access->offset);
    put_choice(json, "verdict", "hit compulsory capacity conflict", access->verdict);
    put_number_or_null(json, "way", access->is_kept, access->way);
    put_number_or_null(json, "evicted", access->evicts, access->evicted);
    json_put_boolean(json, "writesBack", access->writes_back);
    json_close_object(json);
}

static void put_guess(Json *json, const char *key, const mlc_Guess *guess) {
    open_instruction(json, key, guess->number, guess->instruction, &guess->place);
    json_put_boolean(json, "isTaken", guess->is_taken);
    json_put_boolean(json, "isWrong", guess->is_wrong);
    json_put_number(json, "entry", guess->entry);
    json_put_number(json, "state", guess->state);
    json_close_object(json);
}

static mlc_Status recent(Bridge *bridge) {
    mlc_Recent last = {0};
    mlc_Status status = mlc_run_recent(bridge->run, request_word("count"), &last);
    Json *json = &bridge->json;
    json_open_object(json, "result");
    PUT_LIST(json, "rows", last.rows, put_row);
    PUT_LIST(json, "columns", last.columns, put_column);
    json_put_number(json, "presentColumn", last.present_column);
    PUT_LIST(json, "hazards", last.hazards, put_hazard);
    PUT_LIST(json, "accesses", last.accesses, put_access);
    PUT_LIST(json, "guesses", last.guesses, put_guess);
    json_close_object(json);
    return status;
}

const BridgeCall TIMING_CALLS[] = {
    {"setTiming", NEEDS_RUN, set_timing},
    {"counts", NEEDS_RUN, counts},
    {"timedLines", NEEDS_RUN, timed_lines},
    {"cache", NEEDS_RUN, cache},
    {"predictor", NEEDS_RUN, predictor},
    {"recent", NEEDS_RUN, recent},
    {0},
};
