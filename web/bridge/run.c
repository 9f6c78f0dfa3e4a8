// The calls that build a program, and make its run move.

#include "web/bridge/reply.h"
#include "web/bridge/request.h"

IMPORTED("output") void page_output(mlc_Stream stream, const void *bytes, size_t size);
IMPORTED("key") int32_t page_key(void *buffer, size_t size);
IMPORTED("play")
void page_play(uint32_t pitch, uint32_t instrument, uint32_t volume, uint32_t milliseconds);

static mlc_Status build(Bridge *bridge) {
    mlc_BuildOptions options = request_build_options(bridge);
    bridge_drop(bridge, NEEDS_PROGRAM);
    mlc_Status status = mlc_build(bridge->analysis, &options, &bridge->program);
    if (status != MLC_OK)
        return status;
    mlc_ProgramFacts facts = mlc_program_facts(bridge->program);
    Json *json = &bridge->json;
    json_open_object(json, "result");
    put_choice(json, "dialect", "automatic spim mars", facts.dialect);
    json_put_string(json, "dialectReason", facts.dialect_reason);
    json_put_number(json, "entry", facts.entry);
    json_put_number(json, "dataStart", facts.data_start);
    json_put_number(json, "instructionCount", (int64_t)facts.instruction_count);
    PUT_LIST(json, "files", facts.files, put_string);
    PUT_LIST(json, "labels", facts.labels, put_region);
    json_close_object(json);
    return MLC_OK;
}

static bool write_output(void *user, mlc_Stream stream, const void *bytes, size_t size) {
    (void)user;
    page_output(stream, bytes, size);
    return true;
}

// Keys stay in JavaScript until the program looks for one, so that the page can drop a repeat.
static int64_t read_key(void *user, mlc_Need need, void *buffer, size_t size) {
    (void)user, (void)need;
    return page_key(buffer, size);
}

static void play(void *user, const mlc_Sound *sound) {
    (void)user;
    page_play(sound->pitch, sound->instrument, sound->volume, sound->milliseconds);
}

static mlc_Status create_run(Bridge *bridge) {
    mlc_RunOptions options = {
        .arguments = request_strings(bridge, "arguments"),
        .step_limit = request_number("stepLimit"),
        .is_self_modifying = request_flag("isSelfModifying"),
        .has_delayed_branches = request_flag("hasDelayedBranches"),
        .is_debugged = request_flag("isDebugged"),
        .shows_dialogs = request_flag("showsDialogs"),
        .checks = request_flag("checks"),
        .timing = request_timing(bridge),
        .write = write_output,
        .read = read_key,
        .play = play,
        .keypad = request_flag("keypadReadsInput") ? NULL : "",
        .display_delay = request_word("displayDelay"),
        .has_bitmap_over_devices = request_flag("hasBitmapOverDevices"),
    };
    bridge_drop(bridge, NEEDS_RUN);
    return mlc_run_create(bridge->program, &options, &bridge->run);
}

static mlc_Status end_run(Bridge *bridge) {
    bridge_drop(bridge, NEEDS_PROGRAM);
    return MLC_OK;
}

static void put_stop(Json *json, const char *key, const mlc_Stop *stop) {
    json_open_object(json, key);
    put_choice(json, "kind",
               "slice input dialog sleep goal breakpoint watch start exit fault limit", stop->kind);
    json_put_number(json, "instructions", (int64_t)stop->instructions);
    json_put_number(json, "cycles", (int64_t)stop->cycles);
    json_put_number(json, "pc", stop->pc);
    put_range(json, "place", &stop->place);
    json_put_number(json, "status", stop->status);
    json_put_number(json, "milliseconds", stop->milliseconds);
    json_put_number(json, "point", stop->point);
    put_choice(json, "dialog", "message confirm input", stop->dialog);
    json_put_boolean(json, "usesKeyboard", stop->uses_keyboard);
    json_put_string(json, "code", stop->code);
    json_put_string(json, "message", stop->message);
    PUT_LIST(json, "notes", stop->notes, put_string);
    PUT_LIST(json, "values", stop->values, put_value);
    PUT_LIST(json, "frames", stop->frames, put_frame);
    json_close_object(json);
}

static mlc_Status advance(Bridge *bridge) {
    mlc_Stop stop = {0};
    mlc_Status status = mlc_run_advance(bridge->run, request_number("steps"), &stop);
    if (status == MLC_OK)
        put_stop(&bridge->json, "result", &stop);
    return status;
}

static mlc_Status interrupt(Bridge *bridge) {
    mlc_Stop stop = {0};
    mlc_Status status = mlc_run_interrupt(bridge->run, &stop);
    put_stop(&bridge->json, "result", &stop);
    return status;
}

static mlc_Status give_input(Bridge *bridge) {
    mlc_Bytes text = request_bytes(bridge, "text");
    return mlc_run_give_input(bridge->run, text.bytes, text.size);
}

static mlc_Status press_keys(Bridge *bridge) {
    return mlc_run_press_keys(bridge->run, request_text(bridge, "keys"));
}

static mlc_Status lab(Bridge *bridge) {
    mlc_Lab board = mlc_run_lab(bridge->run);
    Json *json = &bridge->json;
    json_open_object(json, "result");
    json_put_boolean(json, "isUsed", board.is_used);
    json_put_number(json, "left", board.left);
    json_put_number(json, "right", board.right);
    json_put_number(json, "row", board.row);
    json_put_number(json, "key", board.key);
    json_put_boolean(json, "isCounting", board.is_counting);
    json_close_object(json);
    return MLC_OK;
}

static mlc_Status end_input(Bridge *bridge) {
    mlc_run_end_input(bridge->run);
    return MLC_OK;
}

static mlc_Status answer(Bridge *bridge) {
    return mlc_run_answer(bridge->run, request_choice(bridge, "answer", "yes no cancel"),
                          request_text(bridge, "text"));
}

static mlc_Status aim(Bridge *bridge) {
    mlc_Move move = request_choice(
        bridge, "move", "continue step next step-instruction next-instruction finish first-line");
    return mlc_run_aim(bridge->run, &(mlc_Goal){move, .is_backwards = request_flag("isBackwards")});
}

static mlc_Status aim_at_moment(Bridge *bridge) {
    return mlc_run_aim_at_moment(bridge->run, request_number("moment"));
}

static mlc_Status aim_at_last_write(Bridge *bridge) {
    return mlc_run_aim_at_last_write(bridge->run, request_word("level"),
                                     request_text(bridge, "expression"));
}

static mlc_Status history(Bridge *bridge) {
    mlc_History moments = mlc_run_history(bridge->run);
    Json *json = &bridge->json;
    json_open_object(json, "result");
    json_put_number(json, "now", (int64_t)moments.now);
    json_put_number(json, "furthest", (int64_t)moments.furthest);
    json_put_number(json, "outputSize", (int64_t)moments.output_size);
    json_close_object(json);
    return MLC_OK;
}

static mlc_Status assign(Bridge *bridge) {
    return mlc_run_assign(bridge->run, request_word("level"), request_text(bridge, "expression"),
                          request_text(bridge, "value"));
}

static void put_point(Json *json, const char *key, const mlc_Point *point) {
    json_open_object(json, key);
    json_put_number(json, "number", point->number);
    put_range(json, "place", &point->place);
    json_close_object(json);
}

static mlc_Status add_breakpoint(Bridge *bridge) {
    mlc_Point point = {0};
    mlc_Status status =
        mlc_run_break(bridge->run,
                      &(mlc_Breakpoint){.place = request_text(bridge, "place"),
                                        .condition = request_text(bridge, "condition")},
                      &point);
    put_point(&bridge->json, "result", &point);
    return status;
}

static mlc_Status add_watch(Bridge *bridge) {
    mlc_Point point = {0};
    mlc_Status status = mlc_run_watch(bridge->run, request_word("level"),
                                      request_text(bridge, "expression"), NULL, &point);
    put_point(&bridge->json, "result", &point);
    return status;
}

static mlc_Status remove_point(Bridge *bridge) {
    return mlc_run_remove_point(bridge->run, request_word("number"));
}

const BridgeCall RUN_CALLS[] = {
    {"build", NEEDS_ANALYSIS, build},
    {"createRun", NEEDS_PROGRAM, create_run},
    {"endRun", NEEDS_NOTHING, end_run},
    {"advance", NEEDS_RUN, advance},
    {"interrupt", NEEDS_RUN, interrupt},
    {"giveInput", NEEDS_RUN, give_input},
    {"pressKeys", NEEDS_RUN, press_keys},
    {"lab", NEEDS_RUN, lab},
    {"endInput", NEEDS_RUN, end_input},
    {"answer", NEEDS_RUN, answer},
    {"aim", NEEDS_RUN, aim},
    {"aimAtMoment", NEEDS_RUN, aim_at_moment},
    {"aimAtLastWrite", NEEDS_RUN, aim_at_last_write},
    {"history", NEEDS_RUN, history},
    {"assign", NEEDS_RUN, assign},
    {"break", NEEDS_RUN, add_breakpoint},
    {"watch", NEEDS_RUN, add_watch},
    {"removePoint", NEEDS_RUN, remove_point},
    {0},
};
