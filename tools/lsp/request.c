#include "tools/lsp/request.h"

#include "base/messages.h"
#include "tools/common/client.h"

bool lsp_fail(LspRequest *request, LspError error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    request->problem =
        arena_format_list(request->arena, _(request->arena->context, format), arguments);
    va_end(arguments);
    request->error = error;
    return false;
}

bool lsp_fail_for_parameter(LspRequest *request, const char *name) {
    return lsp_fail(request, LSP_INVALID_PARAMETERS, "the request needs a valid `%s`", name);
}

bool lsp_has_answer(const LspRequest *request, mlc_Status status) {
    return client_check(request->arena->context, status);
}

bool lsp_accept(LspRequest *request, mlc_Status status) {
    return lsp_has_answer(request, status) ||
           lsp_fail(request, LSP_REQUEST_FAILED, "%s", mlc_refusal(request->workspace->library));
}
