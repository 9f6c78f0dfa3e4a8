// The life of the server, and the way from a message to the function that answers it.
#include "tools/lsp/lsp.h"

#include <string.h>

#include "base/status.h"
#include "tools/lsp/file_uri.h"
#include "tools/lsp/problems.h"
#include "tools/lsp/request.h"

// Changes that come closer together than this are analysed once.
enum { QUIET_MILLISECONDS = 5 };
enum { SYNC_WHOLE_TEXT = 1, MESSAGE_OF_ERROR = 1 };

typedef struct {
    Connection connection;
    Workspace workspace; // it has no library until `initialize`
    PublishedProblems published;
    bool has_news; // the problems may differ from those published
    bool is_shut_down, has_exited;
} LanguageServer;

typedef enum {
    NEEDS_DOCUMENT,
    NEEDS_POSITION,
    NEEDS_FRESH_FILES, // and a position: it edits files, which may have changed on the disk
} Needs;

typedef struct {
    const char *name; // after "textDocument/"
    Needs needs;
    bool (*answer)(LspRequest *request);
} Method;

static const Method METHODS[] = {
    {"hover", NEEDS_POSITION, lsp_hover},
    {"completion", NEEDS_POSITION, lsp_complete},
    {"definition", NEEDS_POSITION, lsp_definition},
    {"references", NEEDS_POSITION, lsp_references},
    {"prepareRename", NEEDS_POSITION, lsp_prepare_rename},
    {"rename", NEEDS_FRESH_FILES, lsp_rename},
    {"codeAction", NEEDS_DOCUMENT, lsp_quick_fixes},
    {"documentSymbol", NEEDS_DOCUMENT, lsp_outline},
    {"formatting", NEEDS_DOCUMENT, lsp_format},
    {"semanticTokens/full", NEEDS_DOCUMENT, lsp_colour},
};

static bool is_document_method(const char *method, const char *name) {
    static const char PREFIX[] = "textDocument/";
    return strncmp(method, PREFIX, strlen(PREFIX)) == 0 &&
           strcmp(method + strlen(PREFIX), name) == 0;
}

static void put_capabilities(Json *json) {
    static const char *const PLAIN[] = {"hoverProvider",          "definitionProvider",
                                        "referencesProvider",     "codeActionProvider",
                                        "documentSymbolProvider", "documentFormattingProvider"};
    json_open_object(json, "capabilities");
    for (size_t index = 0; index < COUNT_OF(PLAIN); index++)
        json_put_boolean(json, PLAIN[index], true);
    json_open_object(json, "textDocumentSync");
    json_put_boolean(json, "openClose", true);
    json_put_number(json, "change", SYNC_WHOLE_TEXT);
    json_put_boolean(json, "save", true);
    json_close_object(json);
    json_open_object(json, "completionProvider");
    json_open_array(json, "triggerCharacters");
    json_put_string(json, NULL, ".");
    json_put_string(json, NULL, "$");
    json_close_array(json);
    json_close_object(json);
    json_open_object(json, "renameProvider");
    json_put_boolean(json, "prepareProvider", true);
    json_close_object(json);
    json_open_object(json, "semanticTokensProvider");
    lsp_put_colour_legend(json);
    json_put_boolean(json, "full", true);
    json_close_object(json);
    json_close_object(json);
}

static bool initialise(LspRequest *request) {
    Workspace *workspace = request->workspace;
    if (workspace->library)
        return lsp_fail(request, LSP_INVALID_REQUEST, "`%s` cannot come now", "initialize");
    workspace->library = connection_open_library(request->arena->context, workspace->system->config,
                                                 json_get_string(request->parameters, "locale"));
    json_open_object(request->reply, "result");
    put_capabilities(request->reply);
    json_open_object(request->reply, "serverInfo");
    json_put_string(request->reply, "name", "mlc");
    json_put_string(request->reply, "version", mlc_version());
    json_close_object(request->reply);
    json_close_object(request->reply);
    return true;
}

static bool find_document(LspRequest *request) {
    const char *uri = json_get_string(json_member(request->parameters, "textDocument"), "uri");
    request->document =
        uri ? workspace_find(request->workspace, file_uri_to_path(request->arena, uri)) : NULL;
    if (!uri)
        lsp_fail_for_parameter(request, "textDocument");
    else if (!request->document)
        lsp_fail(request, LSP_INVALID_PARAMETERS, "`%.200s` is not open", uri);
    return request->document;
}

static bool answer_about_document(LanguageServer *server, LspRequest *request,
                                  const Method *method) {
    if (!find_document(request))
        return false;
    mlc_Position place = {0};
    if (method->needs != NEEDS_DOCUMENT &&
        !lsp_read_position(&request->document->text, json_member(request->parameters, "position"),
                           &place))
        return lsp_fail_for_parameter(request, "position");
    if (method->needs == NEEDS_FRESH_FILES) {
        workspace_forget_files(request->workspace);
        server->has_news = true;
    }
    workspace_analyse(request->workspace);
    request->analysis = workspace_program_of(request->workspace, request->document->path)->analysis;
    request->offset = place.offset;
    if (request->analysis)
        return method->answer(request);
    json_put_null(request->reply, "result");
    return true;
}

static bool answer(LanguageServer *server, LspRequest *request, const char *method) {
    if (strcmp(method, "initialize") == 0)
        return initialise(request);
    if (!server->workspace.library || server->is_shut_down)
        return lsp_fail(request, server->is_shut_down ? LSP_INVALID_REQUEST : LSP_NOT_INITIALISED,
                        "`%s` cannot come now", method);
    if (strcmp(method, "shutdown") == 0) {
        server->is_shut_down = true;
        json_put_null(request->reply, "result");
        return true;
    }
    for (size_t index = 0; index < COUNT_OF(METHODS); index++)
        if (is_document_method(method, METHODS[index].name))
            return answer_about_document(server, request, &METHODS[index]);
    return lsp_fail(request, LSP_METHOD_NOT_FOUND, "there is no request `%.100s`", method);
}

static void set_text(LspRequest *request, const JsonValue *text) {
    workspace_set_text(request->workspace, request->document,
                       (mlc_Bytes){text->text, text->length});
    request->document->version =
        json_get_integer(json_member(request->parameters, "textDocument"), "version", 0);
}

static bool open_document(LspRequest *request) {
    const JsonValue *item = json_member(request->parameters, "textDocument");
    const JsonValue *text = json_member_of_kind(item, "text", JSON_STRING);
    const char *uri = json_get_string(item, "uri");
    if (!uri || !text)
        return lsp_fail_for_parameter(request, "textDocument");
    if (find_document(request))
        workspace_close(request->workspace, request->document);
    request->document =
        workspace_open(request->workspace, uri, json_get_string(item, "languageId"));
    if (!request->document)
        return lsp_fail(request, LSP_REQUEST_FAILED, "at most %d files may be open",
                        OPEN_DOCUMENT_LIMIT);
    set_text(request, text);
    return true;
}

// Each change is the whole text, as the capabilities ask, so only the last one counts.
static bool change_document(LspRequest *request) {
    const JsonValue *changes =
        json_member_of_kind(request->parameters, "contentChanges", JSON_ARRAY);
    const JsonValue *last = changes && changes->count ? &changes->items[changes->count - 1] : NULL;
    const JsonValue *text = json_member_of_kind(last, "text", JSON_STRING);
    if (!text || json_member_of_kind(last, "range", JSON_OBJECT))
        return lsp_fail_for_parameter(request, "contentChanges");
    if (!find_document(request))
        return false;
    set_text(request, text);
    return true;
}

static bool close_document(LspRequest *request) {
    if (!find_document(request))
        return false;
    workspace_close(request->workspace, request->document);
    return true;
}

// The protocol has a server ignore the notifications that it does not know.
static bool take_notification(LanguageServer *server, LspRequest *request, const char *method) {
    server->has_exited = strcmp(method, "exit") == 0;
    if (!server->workspace.library || server->is_shut_down)
        return true;
    server->has_news = true;
    if (is_document_method(method, "didOpen"))
        return open_document(request);
    if (is_document_method(method, "didChange"))
        return change_document(request);
    if (is_document_method(method, "didClose"))
        return close_document(request);
    if (is_document_method(method, "didSave") ||
        strcmp(method, "workspace/didChangeWatchedFiles") == 0)
        workspace_forget_files(&server->workspace);
    return true;
}

static void put_failure(LspRequest *request, const char *key, const char *code_key, int code) {
    json_open_object(request->reply, key);
    json_put_number(request->reply, code_key, code);
    json_put_string(request->reply, "message", request->problem);
    json_close_object(request->reply);
}

// Gives whether the message has an identifier that can be repeated.
static bool put_identifier(Json *json, const JsonValue *message) {
    const JsonValue *string = json_member_of_kind(message, "id", JSON_STRING);
    int64_t number = json_get_integer(message, "id", INT64_MIN);
    if (string)
        json_put_bytes(json, "id", string->text, string->length);
    else if (number != INT64_MIN)
        json_put_number(json, "id", number);
    else
        json_put_null(json, "id");
    return string || number != INT64_MIN;
}

// Writes the members of the reply, and gives false if none is due. A notification has no reply, so
// its failure goes to the editor's log.
static bool handle(LanguageServer *server, LspRequest *request, const JsonValue *message) {
    const char *method = json_get_string(message, "method");
    if (method && !json_member(message, "id")) {
        if (take_notification(server, request, method))
            return false;
        json_put_string(request->reply, "method", "window/logMessage");
        put_failure(request, "params", "type", MESSAGE_OF_ERROR);
        return true;
    }
    bool has_identifier = put_identifier(request->reply, message);
    if (message && !(method && has_identifier))
        lsp_fail(request, LSP_INVALID_REQUEST, "the message is not a request");
    else if (method && answer(server, request, method))
        return true;
    put_failure(request, "error", "code", request->error);
    return true;
}

static void serve_message(LanguageServer *server, Context *context) {
    Arena arena = {.context = context};
    Text reply = {.context = context};
    Json json = {.output = &reply};
    LspRequest request = {&server->workspace, &arena, .reply = &json, .error = LSP_PARSE_ERROR};
    const JsonValue *message = connection_receive(&server->connection, &arena, &request.problem);
    request.parameters = json_member(message, "params");
    json_open_object(&json, NULL);
    json_put_string(&json, "jsonrpc", "2.0");
    if (!server->connection.is_closed && handle(server, &request, message)) {
        json_close_object(&json);
        connection_send(&server->connection, &reply);
    }
    text_release(&reply);
    arena_release(&arena);
}

int lsp_serve(Context *context, const ServerSystem *system) {
    LanguageServer server = {.connection = {system, .received.context = context},
                             .workspace = {system, .arena.context = context},
                             .published.arena.context = context};
    while (!server.connection.is_closed && !server.has_exited) {
        if (server.has_news && !server.is_shut_down &&
            !connection_wait(&server.connection, QUIET_MILLISECONDS)) {
            workspace_analyse(&server.workspace);
            lsp_publish_problems(&server.published, &server.workspace, &server.connection);
            server.has_news = false;
        }
        serve_message(&server, context);
    }
    arena_release(&server.published.arena);
    workspace_release(&server.workspace);
    connection_release(&server.connection);
    return server.is_shut_down ? STATUS_SUCCESS : STATUS_ERROR;
}
