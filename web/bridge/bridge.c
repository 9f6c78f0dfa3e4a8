#include "web/bridge/bridge.h"

#include <stdlib.h>
#include <string.h>

#include "web/bridge/request.h"

IMPORTED("open") int page_open(const char *path, mlc_OpenMode mode);
IMPORTED("read") int page_read(int file, void *buffer, size_t size);
IMPORTED("write") int page_write(int file, const void *bytes, size_t size);
IMPORTED("close") void page_close(int file);

static int open_file(void *user, const char *path, mlc_OpenMode mode) {
    (void)user;
    return page_open(path, mode);
}

static int64_t read_file(void *user, int file, void *buffer, size_t size) {
    (void)user;
    return page_read(file, buffer, size);
}

static int64_t write_file(void *user, int file, const void *bytes, size_t size) {
    (void)user;
    return page_write(file, bytes, size);
}

static void close_file(void *user, int file) {
    (void)user;
    page_close(file);
}

static mlc_Context *create_context(const char *language) {
    mlc_Config config = mlc_system_config();
    config.language = language;
    config.open = open_file;
    config.read = read_file;
    config.write = write_file;
    config.close = close_file;
    return mlc_context_create(&config);
}

static mlc_Status speak(Bridge *bridge) {
    bool is_french = strcmp(request_text(bridge, "language"), "fr") == 0;
    bridge->context = is_french ? bridge->french : bridge->english;
    return MLC_OK;
}

static const BridgeCall OWN_CALLS[] = {{"speak", NEEDS_NOTHING, speak}, {0}};

static const BridgeCall *find_call(const char *name) {
    static const BridgeCall *const lists[] = {OWN_CALLS,   EDITOR_CALLS,     PHASE_CALLS,
                                              RUN_CALLS,   INSPECTION_CALLS, TIMING_CALLS,
                                              STUDY_CALLS, MARKING_CALLS};
    for (size_t index = 0; index < COUNT_OF(lists); index++)
        for (const BridgeCall *call = lists[index]; call->name; call++)
            if (strcmp(call->name, name) == 0)
                return call;
    return NULL;
}

void bridge_drop(Bridge *bridge, Need object) {
    mlc_run_destroy(bridge->run);
    bridge->run = NULL;
    if (object == NEEDS_RUN)
        return;
    mlc_program_destroy(bridge->program);
    bridge->program = NULL;
    if (object == NEEDS_PROGRAM)
        return;
    mlc_analysis_destroy(bridge->analysis);
    bridge->analysis = NULL;
}

static bool can_answer(const Bridge *bridge, Need need) {
    const void *objects[] = {bridge->context, bridge->analysis, bridge->program, bridge->run};
    return objects[need] != NULL;
}

// A view may still ask about a run that has just been ended. That is refused, with no words.
static void answer(void *argument) {
    Bridge *bridge = argument;
    const BridgeCall *call = find_call(request_text(bridge, "call"));
    bool is_possible = call && can_answer(bridge, call->need);
    json_open_object(&bridge->json, NULL);
    mlc_Status status = is_possible ? call->answer(bridge) : MLC_REFUSED;
    if (status == MLC_NO_MEMORY)
        context_out_of_memory(&bridge->memory);
    if (status == MLC_REFUSED) {
        const mlc_Context *asked = call && call->need ? bridge->analysis_context : bridge->context;
        json_put_string(&bridge->json, "refusal", is_possible ? mlc_refusal(asked) : "");
    }
    json_close_object(&bridge->json);
}

// It lasts as long as the module. NULL if memory ran out.
EXPORTED("bridge_create") Bridge *bridge_create(void) {
    Bridge *bridge = calloc(1, sizeof *bridge);
    if (!bridge)
        return NULL;
    bridge->context = bridge->english = create_context("en");
    bridge->french = create_context("fr");
    return bridge;
}

// Gives the reply, or NULL if memory ran out.
EXPORTED("bridge_call") const char *bridge_call(Bridge *bridge) {
    context_release(&bridge->memory);
    bridge->arena = (Arena){.context = &bridge->memory};
    bridge->reply = (Text){.context = &bridge->memory};
    bridge->json = (Json){.output = &bridge->reply};
    return context_protect(&bridge->memory, answer, bridge) ? text_string(&bridge->reply) : NULL;
}
