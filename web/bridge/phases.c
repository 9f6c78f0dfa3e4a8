// The calls that show the compiler at work.

#include "web/bridge/reply.h"
#include "web/bridge/request.h"

static void put_item(Json *json, const char *key, const mlc_PhaseItem *item) {
    json_open_object(json, key);
    json_put_string(json, "text", item->text);
    PUT_LIST(json, "details", item->details, put_string);
    json_put_number(json, "depth", item->depth);
    put_range(json, "source", &item->source);
    json_close_object(json);
}

static mlc_PhaseKind request_phase(Bridge *bridge, mlc_BuildOptions *options) {
    *options = request_build_options(bridge);
    options->shown_routine = request_text(bridge, "routine");
    return request_choice(bridge, "kind",
                          "tokens ast prefix postfix infix symbols core am ir cfg assembly "
                          "liveness interference registers frames calls");
}

static mlc_Status phase_json(Bridge *bridge) {
    mlc_BuildOptions options;
    mlc_PhaseKind kind = request_phase(bridge, &options);
    mlc_Bytes text;
    mlc_Status status = mlc_phase_json(bridge->analysis, kind, &options, &text);
    json_put_bytes(&bridge->json, "result", text.bytes, text.size);
    return status;
}

static mlc_Status phase(Bridge *bridge) {
    mlc_BuildOptions options;
    mlc_PhaseKind kind = request_phase(bridge, &options);
    mlc_Phase shown = {0};
    mlc_Status status = mlc_phase(bridge->analysis, kind, &options, &shown);
    if (status != MLC_OK)
        return status;
    Json *json = &bridge->json;
    json_open_object(json, "result");
    json_put_bytes(json, "text", shown.text.bytes ?: "", shown.text.size);
    json_put_bytes(json, "graph", shown.graph.bytes ?: "", shown.graph.size);
    PUT_LIST(json, "columns", shown.columns, put_string);
    PUT_LIST(json, "items", shown.items, put_item);
    json_close_object(json);
    return MLC_OK;
}

static void put_effect(Json *json, const char *key, const mlc_PassEffect *effect) {
    json_open_object(json, key);
    json_put_string(json, "pass", effect->pass);
    json_put_string(json, "summary", effect->summary);
    json_put_string(json, "routine", effect->routine);
    json_put_string(json, "before", effect->before);
    json_put_string(json, "after", effect->after);
    json_put_boolean(json, "isRoutineRemoved", effect->is_routine_removed);
    json_close_object(json);
}

static mlc_Status pass_effects(Bridge *bridge) {
    mlc_BuildOptions options = request_build_options(bridge);
    mlc_PassEffects effects = {0};
    mlc_Status status = mlc_pass_effects(bridge->analysis, &options, &effects);
    PUT_LIST(&bridge->json, "result", effects, put_effect);
    return status;
}

const BridgeCall PHASE_CALLS[] = {
    {"phase", NEEDS_ANALYSIS, phase},
    {"phaseJson", NEEDS_ANALYSIS, phase_json},
    {"passEffects", NEEDS_ANALYSIS, pass_effects},
    {0},
};
