// The standard layout of a document, as one edit that replaces all of it.
#include <string.h>

#include "tools/lsp/request.h"

bool lsp_format(LspRequest *request) {
    const Text *text = &request->document->text;
    mlc_File file = {request->document->path, {text_string(text), text->length}};
    mlc_Bytes formatted;
    if (!lsp_accept(request, mlc_format(request->workspace->library, &file,
                                        request->document->language, &formatted)))
        return false;
    TextCursor end = {.text = text};
    while (end.offset < text->length)
        cursor_advance(&end);
    mlc_Edit edit = {{.end = cursor_position(&end)},
                     arena_string(request->arena, formatted.bytes, formatted.size)};
    json_open_array(request->reply, "result");
    if (strcmp(edit.replacement, text_string(text)) != 0)
        lsp_put_edit(request->reply, NULL, &edit);
    json_close_array(request->reply);
    return true;
}
