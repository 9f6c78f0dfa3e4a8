// Where a name is defined and used, and how to change it.
#include <string.h>

#include "tools/lsp/request.h"

typedef VECTOR(mlc_Edit) EditList;

// False if the program does not define the word. The name of its file then lives in the arena.
static bool find_defined_word(LspRequest *request, mlc_Word *word) {
    if (!lsp_has_answer(request, mlc_word_at(request->analysis, request->document->path,
                                             request->offset, word)) ||
        !word->definition.file)
        return false;
    word->definition.file = arena_format(request->arena, "%s", word->definition.file);
    return true;
}

static void put_location(LspRequest *request, const char *key, mlc_Range range) {
    json_open_object(request->reply, key);
    lsp_put_location(request->reply, request->workspace, request->arena, range);
    json_close_object(request->reply);
}

bool lsp_definition(LspRequest *request) {
    mlc_Word word;
    if (find_defined_word(request, &word))
        put_location(request, "result", word.definition);
    else
        json_put_null(request->reply, "result");
    return true;
}

// With no `new_name`, each use is an edit with no replacement.
static mlc_Status add_uses(LspRequest *request, mlc_Analysis *analysis, const char *file,
                           uint32_t offset, const char *new_name, EditList *uses) {
    mlc_Edits edits = {0};
    mlc_Ranges ranges = {0};
    mlc_Status status = new_name ? mlc_rename(analysis, file, offset, new_name, &edits)
                                 : mlc_references(analysis, file, offset, &ranges);
    for (size_t index = 0; index < edits.count; index++)
        vector_push(request->arena, uses, edits.items[index]);
    for (size_t index = 0; index < ranges.count; index++)
        vector_push(request->arena, uses, (mlc_Edit){.range = ranges.items[index]});
    return status;
}

// A name that an included file defines is used by each open program that includes that file.
static mlc_Status find_uses(LspRequest *request, mlc_Range definition, const char *new_name,
                            mlc_Edits *found) {
    EditList uses = {0};
    mlc_Status status = add_uses(request, request->analysis, request->document->path,
                                 request->offset, new_name, &uses);
    FOR_EACH (program, &request->workspace->documents) {
        mlc_Analysis *analysis = (*program)->analysis;
        if (status == MLC_OK && definition.file && analysis && analysis != request->analysis &&
            workspace_program_has(*program, definition.file))
            status = add_uses(request, analysis, definition.file, definition.start.offset, new_name,
                              &uses);
    }
    *found = lsp_sorted_edits(request->arena, (mlc_Edits){uses.items, uses.count});
    return status;
}

static mlc_Range find_definition(LspRequest *request) {
    mlc_Word word;
    return find_defined_word(request, &word) ? word.definition : (mlc_Range){0};
}

bool lsp_references(LspRequest *request) {
    bool shows_definition =
        json_get_boolean(json_member(request->parameters, "context"), "includeDeclaration", true);
    mlc_Range definition = find_definition(request);
    mlc_Edits uses;
    lsp_has_answer(request, find_uses(request, definition, NULL, &uses));
    json_open_array(request->reply, "result");
    for (size_t index = 0; index < uses.count; index++) {
        mlc_Range use = uses.items[index].range;
        if (shows_definition || !definition.file || strcmp(use.file, definition.file) != 0 ||
            use.start.offset != definition.start.offset)
            put_location(request, NULL, use);
    }
    json_close_array(request->reply);
    return true;
}

bool lsp_prepare_rename(LspRequest *request) {
    mlc_Word word;
    if (!find_defined_word(request, &word))
        return lsp_fail(request, LSP_REQUEST_FAILED, "this is no name that the program defines");
    lsp_put_range(request->reply, "result", word.range);
    return true;
}

bool lsp_rename(LspRequest *request) {
    const char *name = json_get_string(request->parameters, "newName");
    if (!name)
        return lsp_fail_for_parameter(request, "newName");
    mlc_Edits edits;
    if (!lsp_accept(request, find_uses(request, find_definition(request), name, &edits)))
        return false;
    lsp_put_edits(request->reply, "result", request->workspace, request->arena, edits);
    return true;
}
