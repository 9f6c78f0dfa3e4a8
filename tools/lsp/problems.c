#include "tools/lsp/problems.h"

#include <string.h>

#include "tools/lsp/request.h"

enum { SEVERITY_OF_ERROR = 1, SEVERITY_OF_WARNING };

// A note that has a place of its own is related information. The others join the message.
static void put_diagnostic(Json *json, const Workspace *workspace, Arena *arena,
                           const mlc_Diagnostic *diagnostic) {
    const char *message = diagnostic->message;
    json_open_object(json, NULL);
    lsp_put_range(json, "range", diagnostic->range);
    json_put_number(json, "severity",
                    diagnostic->severity == MLC_ERROR ? SEVERITY_OF_ERROR : SEVERITY_OF_WARNING);
    if (diagnostic->code)
        json_put_string(json, "code", diagnostic->code);
    json_put_string(json, "source", "mlc");
    json_open_array(json, "relatedInformation");
    for (size_t index = 0; index < diagnostic->notes.count; index++) {
        const mlc_Note *note = &diagnostic->notes.items[index];
        if (!note->range.file) {
            message = arena_format(arena, "%s\n%s", message, note->message);
            continue;
        }
        json_open_object(json, NULL);
        json_open_object(json, "location");
        lsp_put_location(json, workspace, arena, note->range);
        json_close_object(json);
        json_put_string(json, "message", note->message);
        json_close_object(json);
    }
    json_close_array(json);
    json_put_string(json, "message", message);
    json_close_object(json);
}

// A diagnostic with no place belongs to the program's own file.
static bool is_in_file(const mlc_Diagnostic *diagnostic, const OpenDocument *program,
                       const char *path) {
    return strcmp(diagnostic->range.file ?: program->path, path) == 0;
}

static void put_diagnostics(Json *json, const Workspace *workspace, Arena *arena,
                            const char *path) {
    const OpenDocument *program = workspace_program_of(workspace, path);
    if (!program->analysis)
        return put_diagnostic(json, workspace, arena,
                              &(mlc_Diagnostic){.message = program->refusal});
    mlc_Diagnostics all = mlc_analysis_diagnostics(program->analysis);
    for (size_t index = 0; index < all.count; index++)
        if (is_in_file(&all.items[index], program, path))
            put_diagnostic(json, workspace, arena, &all.items[index]);
}

// With no path, it clears the file's list.
static Text *notification_for(const Workspace *workspace, Arena *arena, const char *uri,
                              const char *path, Text *message) {
    const OpenDocument *document = path ? workspace_find(workspace, path) : NULL;
    Json json = {.output = message};
    text_truncate(message, 0);
    json_open_object(&json, NULL);
    json_put_string(&json, "jsonrpc", "2.0");
    json_put_string(&json, "method", "textDocument/publishDiagnostics");
    json_open_object(&json, "params");
    json_put_string(&json, "uri", uri);
    if (document)
        json_put_number(&json, "version", document->version);
    json_open_array(&json, "diagnostics");
    if (path)
        put_diagnostics(&json, workspace, arena, path);
    json_close_array(&json);
    json_close_object(&json);
    json_close_object(&json);
    return message;
}

typedef struct {
    const Workspace *workspace;
    Connection *connection;
    PublishedProblems before, now;
    Text message;
} Publication;

static void publish_file(Publication *publication, const char *path) {
    Arena *arena = &publication->now.arena;
    const char *uri = workspace_uri(publication->workspace, arena, path);
    const Text *message =
        notification_for(publication->workspace, arena, uri, path, &publication->message);
    const char *before = map_get_name(&publication->before.messages, uri);
    if (!before || strcmp(before, message->bytes) != 0)
        connection_send(publication->connection, message);
    map_put_name(arena, &publication->now.messages, uri,
                 arena_string(arena, message->bytes, message->length));
}

static void add_file(const Workspace *workspace, Arena *arena, Map *files, const char *path) {
    map_put_name(arena, files, workspace_uri(workspace, arena, path), (void *)path);
}

// The paths, by URI, of the open files and of the included ones that have a diagnostic.
static Map find_files(const Workspace *workspace, Arena *arena) {
    Map files = {0};
    FOR_EACH (document, &workspace->documents) {
        add_file(workspace, arena, &files, (*document)->path);
        mlc_Analysis *analysis = (*document)->analysis;
        mlc_Diagnostics all = analysis ? mlc_analysis_diagnostics(analysis) : (mlc_Diagnostics){0};
        for (size_t index = 0; index < all.count; index++) {
            const char *path = all.items[index].range.file;
            if (path && workspace_program_has(*document, path))
                add_file(workspace, arena, &files, path);
        }
    }
    return files;
}

// An editor may take two spellings of a URI for one file, so lists are cleared before any is set.
static void clear_forgotten_files(Publication *publication, const Map *kept) {
    const Map *before = &publication->before.messages;
    for (uint32_t index = 0; index < before->capacity; index++) {
        const MapEntry *entry = &before->entries[index];
        if (!entry->key || map_get(kept, entry->key, entry->length))
            continue;
        Arena *arena = &publication->before.arena;
        const char *uri = arena_string(arena, entry->key, entry->length);
        connection_send(
            publication->connection,
            notification_for(publication->workspace, arena, uri, NULL, &publication->message));
    }
}

void lsp_publish_problems(PublishedProblems *published, const Workspace *workspace,
                          Connection *connection) {
    Context *context = published->arena.context;
    Publication publication = {workspace, connection, *published, .now.arena.context = context,
                               .message.context = context};
    Map files = find_files(workspace, &publication.before.arena);
    clear_forgotten_files(&publication, &files);
    for (uint32_t index = 0; index < files.capacity; index++)
        if (files.entries[index].key)
            publish_file(&publication, files.entries[index].value);
    *published = publication.now;
    arena_release(&publication.before.arena);
    text_release(&publication.message);
}

static void put_quick_fixes(LspRequest *request, const mlc_Diagnostic *diagnostic) {
    Json *json = request->reply;
    for (size_t index = 0; index < diagnostic->repairs.count; index++) {
        const mlc_Repair *repair = &diagnostic->repairs.items[index];
        json_open_object(json, NULL);
        json_put_string(json, "title", repair->title);
        json_put_string(json, "kind", "quickfix");
        json_put_boolean(json, "isPreferred", index == 0);
        json_open_array(json, "diagnostics");
        put_diagnostic(json, request->workspace, request->arena, diagnostic);
        json_close_array(json);
        lsp_put_edits(json, "edit", request->workspace, request->arena, repair->edits);
        json_close_object(json);
    }
}

// The cursor need only be on the line of the error.
bool lsp_quick_fixes(LspRequest *request) {
    const OpenDocument *document = request->document;
    const JsonValue *range = json_member(request->parameters, "range");
    mlc_Position start, end;
    if (!lsp_read_position(&document->text, json_member(range, "start"), &start) ||
        !lsp_read_position(&document->text, json_member(range, "end"), &end))
        return lsp_fail_for_parameter(request, "range");
    mlc_Diagnostics all = mlc_analysis_diagnostics(request->analysis);
    json_open_array(request->reply, "result");
    for (size_t index = 0; index < all.count; index++) {
        const mlc_Diagnostic *diagnostic = &all.items[index];
        if (is_in_file(diagnostic, document, document->path) &&
            diagnostic->range.start.line <= end.line && diagnostic->range.end.line >= start.line)
            put_quick_fixes(request, diagnostic);
    }
    json_close_array(request->reply);
    return true;
}
