// A request of the editor, and the functions that answer the ones about a document.
//
// Each of those writes the member "result", or gives false after `lsp_fail`.
#pragma once

#include "tools/lsp/positions.h"

typedef enum {
    LSP_PARSE_ERROR = -32700,
    LSP_INVALID_REQUEST = -32600,
    LSP_METHOD_NOT_FOUND = -32601,
    LSP_INVALID_PARAMETERS = -32602,
    LSP_NOT_INITIALISED = -32002,
    LSP_REQUEST_FAILED = -32803,
} LspError;

typedef struct {
    Workspace *workspace;
    Arena *arena; // it lasts until the reply is sent
    const JsonValue *parameters;
    OpenDocument *document;
    mlc_Analysis *analysis; // of the program that the document is part of
    uint32_t offset;        // of the request's position, if it has one
    Json *reply;
    LspError error;
    const char *problem;
} LspRequest;

// Both give false.
bool lsp_fail(LspRequest *request, LspError error, const char *format, ...) TRANSLATES(3);
bool lsp_fail_for_parameter(LspRequest *request, const char *name);
// False for a refusal, which only means that there is nothing to say.
bool lsp_has_answer(const LspRequest *request, mlc_Status status);
// False for a refusal, which fails the request.
bool lsp_accept(LspRequest *request, mlc_Status status);

// words.c
bool lsp_hover(LspRequest *request);
bool lsp_complete(LspRequest *request);
bool lsp_outline(LspRequest *request);
bool lsp_colour(LspRequest *request);
void lsp_put_colour_legend(Json *json);

// names.c
bool lsp_definition(LspRequest *request);
bool lsp_references(LspRequest *request);
bool lsp_prepare_rename(LspRequest *request);
bool lsp_rename(LspRequest *request);

// problems.c
bool lsp_quick_fixes(LspRequest *request);

// formatting.c
bool lsp_format(LspRequest *request);
