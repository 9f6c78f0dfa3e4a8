#include "tools/lsp/workspace.h"

#include <string.h>

#include "tools/common/client.h"
#include "tools/lsp/file_uri.h"

OpenDocument *workspace_find(const Workspace *workspace, const char *path) {
    FOR_EACH (document, &workspace->documents)
        if (strcmp((*document)->path, path) == 0)
            return *document;
    return NULL;
}

// The user may have picked the language in the editor, so its name comes before the suffix.
static mlc_Language language_of(const char *path, const char *name) {
    if (name && (strcmp(name, "mips") == 0 || strcmp(name, "asm") == 0))
        return MLC_LANGUAGE_ASSEMBLY;
    return mlc_language_named(name ?: "") ?: mlc_language_of(path);
}

OpenDocument *workspace_open(Workspace *workspace, const char *uri, const char *language) {
    if (workspace->documents.count == OPEN_DOCUMENT_LIMIT)
        return NULL;
    Context *context = workspace->arena.context;
    OpenDocument *document = memory_allocate(context, sizeof *document);
    document->arena.context = document->findings.context = document->text.context = context;
    document->uri = arena_string(&document->arena, uri, strlen(uri));
    document->path = file_uri_to_path(&document->arena, uri);
    document->language = language_of(document->path, language);
    vector_push(&workspace->arena, &workspace->documents, document);
    return document;
}

static bool includes(const OpenDocument *document, const char *path) {
    FOR_EACH (included, &document->included)
        if (strcmp(*included, path) == 0)
            return true;
    return false;
}

static void note_change(Workspace *workspace, const OpenDocument *changed) {
    FOR_EACH (document, &workspace->documents)
        (*document)->is_stale |= *document == changed || includes(*document, changed->path);
}

void workspace_set_text(Workspace *workspace, OpenDocument *document, mlc_Bytes text) {
    text_truncate(&document->text, 0);
    text_append_bytes(&document->text, text.bytes, text.size);
    note_change(workspace, document);
}

static void destroy_document(OpenDocument *document) {
    mlc_analysis_destroy(document->analysis);
    text_release(&document->text);
    arena_release(&document->findings);
    arena_release(&document->arena);
    memory_release(document);
}

void workspace_close(Workspace *workspace, OpenDocument *document) {
    note_change(workspace, document);
    uint32_t kept = 0;
    FOR_EACH (other, &workspace->documents)
        if (*other != document)
            workspace->documents.items[kept++] = *other;
    workspace->documents.count = kept;
    destroy_document(document);
}

void workspace_forget_files(Workspace *workspace) {
    FOR_EACH (document, &workspace->documents)
        (*document)->is_stale |= (*document)->included.count > 0;
}

void workspace_release(Workspace *workspace) {
    FOR_EACH (document, &workspace->documents)
        destroy_document(*document);
    arena_release(&workspace->arena);
    mlc_context_destroy(workspace->library);
}

static mlc_File file_of(const OpenDocument *document) {
    return (mlc_File){document->path, {text_string(&document->text), document->text.length}};
}

typedef struct {
    const Workspace *workspace;
    OpenDocument *document;
    Arena files;
} Includer;

// An open file is read as it stands in the editor.
static const char *read_included(Includer *includer, const char *path, mlc_File *file) {
    OpenDocument *document = includer->document;
    if (!includes(document, path))
        vector_push(&document->findings, &document->included, path);
    const OpenDocument *open = workspace_find(includer->workspace, path);
    *file = open ? file_of(open) : (mlc_File){.name = path};
    return open ? NULL
                : includer->workspace->system->read_file(&includer->files, path, &file->contents);
}

static const char *include(void *user, const mlc_Inclusion *inclusion, mlc_File *file) {
    Includer *includer = user;
    Arena *arena = &includer->document->findings;
    const char *problem = read_included(
        includer, file_uri_path_beside(arena, inclusion->including, inclusion->name), file);
    mlc_File other;
    if (!problem ||
        read_included(includer, file_uri_path_beside(arena, NULL, inclusion->name), &other))
        return problem;
    *file = other;
    return NULL;
}

static void analyse(const Workspace *workspace, OpenDocument *document) {
    Context *context = workspace->arena.context;
    mlc_analysis_destroy(document->analysis);
    arena_release(&document->findings);
    memset(&document->included, 0, sizeof document->included);
    Includer includer = {workspace, document, {.context = context}};
    mlc_AnalysisOptions options = {document->language,
                                   .assembly = {.include = include, .user = &includer}};
    mlc_File file = file_of(document);
    if (!client_check(context, mlc_analyse(workspace->library, (mlc_Files){&file, 1}, &options,
                                           &document->analysis)))
        document->refusal =
            arena_format(&document->findings, "%s", mlc_refusal(workspace->library));
    arena_release(&includer.files);
    document->is_stale = false;
}

// Of documents that include each other, the one that was opened first is the program.
static void find_programs(Workspace *workspace) {
    FOR_EACH (document, &workspace->documents) {
        (*document)->is_included = false;
        FOR_EACH (other, &workspace->documents)
            (*document)->is_included |= includes(*other, (*document)->path) &&
                                        (other < document || !includes(*document, (*other)->path));
    }
}

void workspace_analyse(Workspace *workspace) {
    FOR_EACH (document, &workspace->documents)
        if ((*document)->is_stale)
            analyse(workspace, *document);
    find_programs(workspace);
}

bool workspace_program_has(const OpenDocument *document, const char *path) {
    return !document->is_included &&
           (strcmp(document->path, path) == 0 || includes(document, path));
}

OpenDocument *workspace_program_of(const Workspace *workspace, const char *path) {
    FOR_EACH (document, &workspace->documents)
        if (workspace_program_has(*document, path))
            return *document;
    return workspace_find(workspace, path);
}

const char *workspace_uri(const Workspace *workspace, Arena *arena, const char *path) {
    const OpenDocument *document = workspace_find(workspace, path);
    return document ? document->uri : file_uri_from_path(arena, path);
}
