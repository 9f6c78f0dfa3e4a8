// The calls about a source: its errors, its words, and its layout.

#include "web/bridge/reply.h"
#include "web/bridge/request.h"

static void put_word(Json *json, const char *key, const mlc_Word *word) {
    json_open_object(json, key);
    put_choice(json, "kind",
               "keyword operator number string comment variable parameter constant routine type "
               "field instruction directive register label macro system-call",
               word->kind);
    json_put_string(json, "name", word->name);
    json_put_string(json, "signature", word->signature);
    json_put_string(json, "help", word->help);
    put_range(json, "range", &word->range);
    put_range(json, "definition", &word->definition);
    json_close_object(json);
}

static mlc_Status decode(Bridge *bridge) {
    mlc_File file = request_file(bridge, "");
    mlc_Bytes text = {"", 0};
    mlc_Status status = mlc_decode(bridge->context, &file, &text);
    json_put_bytes(&bridge->json, "result", text.bytes, text.size);
    return status;
}

static mlc_Status format(Bridge *bridge) {
    mlc_File file = request_file(bridge, "");
    mlc_Bytes text = {"", 0};
    mlc_Status status =
        mlc_format(bridge->context, &file, request_language(bridge, "language"), &text);
    json_put_bytes(&bridge->json, "result", text.bytes, text.size);
    return status;
}

static mlc_Status vocabulary(Bridge *bridge) {
    mlc_Words words = {0};
    mlc_Status status =
        mlc_vocabulary(bridge->context, request_language(bridge, "language"), &words);
    PUT_LIST(&bridge->json, "result", words, put_word);
    return status;
}

static mlc_Status analyse(Bridge *bridge) {
    mlc_AnalysisOptions options = {
        .language = request_language(bridge, "language"),
        .assembly = {
            .dialect = request_choice(bridge, "dialect", "automatic spim mars"),
            .memory_map = request_choice(bridge, "memoryMap", "default compact-data compact-text"),
            .has_delayed_branches = request_flag("hasDelayedBranches"),
            .forbids_pseudo_instructions = request_flag("forbidsPseudoInstructions"),
            .includes = request_files(bridge, "includes"),
        }};
    bridge_drop(bridge, NEEDS_ANALYSIS);
    bridge->analysis_context = bridge->context;
    mlc_Status status =
        mlc_analyse(bridge->context, request_files(bridge, "files"), &options, &bridge->analysis);
    if (status != MLC_OK)
        return status;
    mlc_Diagnostics diagnostics = mlc_analysis_diagnostics(bridge->analysis);
    PUT_LIST(&bridge->json, "result", diagnostics, put_diagnostic);
    return MLC_OK;
}

_Static_assert(sizeof(mlc_Highlight) == 3 * sizeof(uint32_t), "the page reads three words each");

// A long file has tens of thousands, so the page reads them where they lie in memory.
static mlc_Status highlight(Bridge *bridge) {
    mlc_Highlights highlights = {0};
    mlc_Status status = mlc_highlight(bridge->analysis, request_text(bridge, "file"), &highlights);
    json_open_object(&bridge->json, "result");
    json_put_number(&bridge->json, "address", (int64_t)(uintptr_t)highlights.items);
    json_put_number(&bridge->json, "count", (int64_t)highlights.count);
    json_close_object(&bridge->json);
    return status;
}

static mlc_Status word_at(Bridge *bridge) {
    mlc_Word word = {0};
    mlc_Status status =
        mlc_word_at(bridge->analysis, request_text(bridge, "file"), request_word("offset"), &word);
    put_word(&bridge->json, "result", &word);
    return status;
}

static mlc_Status references(Bridge *bridge) {
    mlc_Ranges ranges = {0};
    mlc_Status status = mlc_references(bridge->analysis, request_text(bridge, "file"),
                                       request_word("offset"), &ranges);
    PUT_LIST(&bridge->json, "result", ranges, put_range);
    return status;
}

static mlc_Status rename_everywhere(Bridge *bridge) {
    mlc_Edits edits = {0};
    mlc_Status status = mlc_rename(bridge->analysis, request_text(bridge, "file"),
                                   request_word("offset"), request_text(bridge, "name"), &edits);
    PUT_LIST(&bridge->json, "result", edits, put_edit);
    return status;
}

static mlc_Status complete(Bridge *bridge) {
    mlc_Words words = {0};
    mlc_Status status = mlc_complete(bridge->analysis, request_text(bridge, "file"),
                                     request_word("offset"), &words);
    PUT_LIST(&bridge->json, "result", words, put_word);
    return status;
}

const BridgeCall EDITOR_CALLS[] = {
    {"decode", NEEDS_NOTHING, decode},          {"format", NEEDS_NOTHING, format},
    {"vocabulary", NEEDS_NOTHING, vocabulary},  {"analyse", NEEDS_NOTHING, analyse},
    {"highlight", NEEDS_ANALYSIS, highlight},   {"wordAt", NEEDS_ANALYSIS, word_at},
    {"references", NEEDS_ANALYSIS, references}, {"rename", NEEDS_ANALYSIS, rename_everywhere},
    {"complete", NEEDS_ANALYSIS, complete},     {0},
};
