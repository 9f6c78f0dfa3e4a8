#include "library/marking/selection.h"

#include <string.h>

#include "base/host/host.h"
#include "base/map.h"
#include "base/messages.h"
#include "base/strings.h"
#include "compiler/front/front_end.h"
#include "library/marking/marked_program.h"
#include "library/marking/nodes.h"

// The first suffix of a kind is its usual one.
static const struct {
    const char *suffix;
    WorkKind kind;
} SUFFIXES[] = {
    {".regex", WORK_REGEX},     {".automaton", WORK_AUTOMATON}, {".jff", WORK_AUTOMATON},
    {".l", WORK_SCANNER},       {".lex", WORK_SCANNER},         {".mll", WORK_SCANNER},
    {".grammar", WORK_GRAMMAR}, {".y", WORK_GRAMMAR},           {".mly", WORK_GRAMMAR},
    {".g4", WORK_GRAMMAR},
};

static const char *suffix_of(const char *name) {
    return strrchr(host_path_name(name), '.') ?: "";
}

WorkKind selection_kind_of(const char *name) {
    for (size_t index = 0; index < COUNT_OF(SUFFIXES); index++)
        if (string_equals_ignoring_case(suffix_of(name), SUFFIXES[index].suffix))
            return SUFFIXES[index].kind;
    return WORK_PROGRAM;
}

const char *selection_usual_name(Arena *arena, const mlc_Assignment *assignment) {
    if (assignment->cases.items[0].answer_name)
        return assignment->cases.items[0].answer_name;
    const mlc_Node *language = node_find(assignment->tree, "language");
    const char *suffix = assignment->kind == WORK_ANSWER ? ".txt" : ".s";
    for (size_t index = COUNT_OF(SUFFIXES); index-- > 0;)
        suffix = SUFFIXES[index].kind == assignment->kind ? SUFFIXES[index].suffix : suffix;
    if (assignment->kind == WORK_PROGRAM && assignment->reference.count)
        suffix = suffix_of(assignment->reference.items[0].name);
    else if (language && assignment->language != MLC_LANGUAGE_ASSEMBLY)
        suffix = analysis_front_end(assignment->language)
                     ? analysis_front_end(assignment->language)->suffix
                     : arena_format(arena, ".%s", language->text.bytes);
    return arena_format(arena, "answer%s", suffix);
}

// ---- What a file is, if it is not the work ----

static bool starts_with(mlc_Bytes contents, const char *start) {
    return contents.size >= strlen(start) && memcmp(contents.bytes, start, strlen(start)) == 0;
}

// By its first bytes, whatever its name. NULL if they show nothing.
static const char *format_of(const mlc_File *file) {
    static const char *const formats[][2] = {
        {"%PDF", N_("`%s` is a PDF document")},
        {"{\\rtf", N_("`%s` is rich text (RTF): save it as plain text")},
        {"\xd0\xcf\x11\xe0", N_("`%s` is a document of Word or another office program")},
        {"PK\3\4", N_("`%s` is a document of Word or another office program, or an archive")},
        {"\x89PNG", N_("`%s` is a picture")},
        {"\xff\xd8\xff", N_("`%s` is a picture")},
        {"Rar!", N_("`%s` is an archive, and only zip archives are opened")},
        {"7z\xbc\xaf", N_("`%s` is an archive, and only zip archives are opened")},
        {"\x1f\x8b", N_("`%s` is an archive, and only zip archives are opened")},
        {"\177ELF", N_("`%s` is an executable file")},
    };
    const char *suffix = suffix_of(file->name);
    if (string_starts_alike(suffix, ".doc", strlen(".doc")))
        return N_("`%s` is a Word document");
    for (size_t index = 0; index < COUNT_OF(formats); index++)
        if (starts_with(file->contents, formats[index][0]))
            return formats[index][1];
    return file->contents.size ? NULL : N_("`%s` is empty");
}

static const char *describe(Marker *marker, const mlc_File *file) {
    const char *name = file->name, *suffix = suffix_of(name);
    const char *stem = arena_string(&marker->scratch, name, strlen(name) - strlen(suffix));
    const char *format = format_of(file);
    if (!format && marker->assignment->kind == WORK_PROGRAM && mlc_language_of(name))
        format = string_equals_ignoring_case(suffix, ".inc")
                     ? N_("`%s` is only a file to include")
                     : N_("`%s` is not in the assignment's language");
    if (!format && mlc_language_of(stem))
        return marker_remark(marker, "`%s` is named like a program, but ends in `%s`", name, suffix)
            .message;
    return marker_remark(marker, format ?: N_("`%s` does not have the suffix of this kind of work"),
                         name)
        .message;
}

// ---- Choosing ----

static bool is_wanted(const mlc_Assignment *assignment, const mlc_File *file) {
    WorkKind kind = selection_kind_of(file->name);
    if (format_of(file))
        return false;
    if (assignment->kind != WORK_PROGRAM)
        return assignment->kind == WORK_ANSWER || kind == assignment->kind;
    mlc_Language language = mlc_language_of(file->name);
    return language && (!assignment->language || language == assignment->language) &&
           !string_equals_ignoring_case(suffix_of(file->name), ".inc");
}

static void note_includes(Marker *marker, const char *text, Map *included) {
    for (const char *line = text; *line; line += strcspn(line, "\n"), line += *line == '\n') {
        const char *word = line + strspn(line, " \t");
        const char *start = word + strcspn(word, "\"\n");
        if (!string_starts_alike(word, ".include", strlen(".include")) || *start != '"')
            continue;
        const char *end = start + 1 + strcspn(start + 1, "\"\n"), *name = end;
        while (!strchr("\"/\\", name[-1]))
            name--;
        map_put(&marker->scratch, included, name, (size_t)(end - name), marker);
    }
}

// A file that another includes is not linked too. The one with `main` comes first.
static FileList files_to_link(Marker *marker, const FileList *files) {
    Map included = {0};
    FileList ordered = {0}, linked = {0};
    FOR_EACH (file, files) {
        mlc_Bytes text;
        marker_check(marker, mlc_decode(marker->library, file, &text));
        note_includes(marker, text.bytes, &included);
        vector_push(&marker->scratch, &ordered, *file);
        if (strstr(text.bytes, "main:")) {
            vector_last(&ordered) = ordered.items[0];
            ordered.items[0] = *file;
        }
    }
    FOR_EACH (file, &ordered)
        if (!map_get_name(&included, host_path_name(file->name)))
            vector_push(&marker->scratch, &linked, *file);
    return linked.count ? linked : ordered;
}

// Assembly beside a source is what that was compiled to.
static const char *choose(Marker *marker, const FileList *wanted, FileSelection *selection) {
    FileList sources = {0};
    FOR_EACH (file, wanted)
        if (mlc_language_of(file->name) != MLC_LANGUAGE_ASSEMBLY)
            vector_push(&marker->scratch, &sources, *file);
    selection->chosen = sources.count ? sources : files_to_link(marker, wanted);
    if (sources.count <= 1 || marker->assignment->kind == WORK_ANSWER)
        return NULL;
    const mlc_File *named =
        files_find_by_name(&sources, marker->assignment->facts.starter.items[0].name);
    selection->chosen = (FileList){(mlc_File *)named, 1, 1};
    return named ? NULL
                 : marker_remark(marker, "one file is expected, and there are both `%s` and `%s`",
                                 sources.items[0].name, sources.items[1].name)
                       .message;
}

static bool is_reserved(const mlc_Assignment *assignment, const char *name) {
    return files_find_by_name(&assignment->linked, name) ||
           files_find_by_name(&assignment->includable, name) || strcmp(name, CALLER_FILE) == 0;
}

static bool is_teachers_copy(const mlc_Assignment *assignment, const mlc_File *file) {
    const mlc_File *original = files_find_by_name(&assignment->linked, file->name)
                                   ?: files_find_by_name(&assignment->includable, file->name);
    return original && original->contents.size == file->contents.size &&
           (!file->contents.size ||
            memcmp(original->contents.bytes, file->contents.bytes, file->contents.size) == 0);
}

static const char *explain_absence(Marker *marker, const FileList *own, RemarkList *remarks) {
    enum { MOST_DESCRIBED = 10 };
    if (own->count == 1)
        return describe(marker, own->items);
    for (uint32_t index = 0; index < MINIMUM(own->count, MOST_DESCRIBED); index++)
        vector_push(marker->arena, remarks,
                    (mlc_Remark){.message = describe(marker, &own->items[index])});
    return own->count ? _(marker->context, "none of the files is the work that was asked for")
                      : _(marker->context, "no file of the student's own was handed in");
}

// The workbench's files have no fixed suffix, so a lone text is taken whatever its name.
const char *selection_make(Marker *marker, mlc_Files files, FileSelection *selection,
                           RemarkList *remarks) {
    const mlc_Assignment *assignment = marker->assignment;
    FileList wanted = {0};
    *selection = (FileSelection){0};
    FOR_EACH (file, &files) {
        if (!is_reserved(assignment, file->name))
            vector_push(&marker->scratch, &selection->own, *file);
        else if (!is_teachers_copy(assignment, file))
            vector_push(marker->arena, remarks,
                        marker_remark(marker,
                                      "`%s` is left out: the teacher's file of that name is used",
                                      file->name));
    }
    bool is_lone_text = assignment->kind != WORK_PROGRAM && selection->own.count == 1;
    FOR_EACH (file, &selection->own)
        if (is_lone_text ? !format_of(file) : is_wanted(assignment, file))
            vector_push(&marker->scratch, &wanted, *file);
    return wanted.count ? choose(marker, &wanted, selection)
                        : explain_absence(marker, &selection->own, remarks);
}
