#include "library/marking/marked_program.h"

#include <string.h>

#include "base/host/host.h"
#include "base/messages.h"
#include "base/strings.h"
#include "base/suggestion.h"
#include "library/assembly_analysis.h"
#include "library/places.h"
#include "mips-sim/asm/include.h"

enum { MOST_ERRORS = 10 };

// A program that runs past its last instruction comes to the first exit, and a routine returns to
// the second. A run that has breakpoints stops before either.
static const char CALLER_TEXT[] = ".text\nori $v0, $zero, 10\nsyscall\n"
                                  "jalr $k0\nnop\nori $v0, $zero, 10\nsyscall\n";

// Students include a teacher's file to try their work at home. Here it is linked in already, so an
// empty file is included in its place.
static const char LINKED_STAND_IN[] = "(linked)";

static const mlc_File *file_named(const FileList *files, const char *name) {
    FOR_EACH (file, files)
        if (name && strcmp(file->name, name) == 0)
            return file;
    return NULL;
}

bool marked_program_owns_file(const MarkedProgram *program, const char *name) {
    return file_named(&program->files.own, name);
}

// A word of data in the text has no line, and is taken for the student's.
bool marked_program_owns_address(const MarkedProgram *program, uint32_t address) {
    const Image *image = program->program->image;
    if (!program->is_assembly)
        return image->annotations && annotations_routine_at(image->annotations, address);
    const ImageLine *line = image_line_at(image, address);
    return !line || marked_program_owns_file(program, line->span.source->name);
}

// ---- Remarks ----

static mlc_Remark remark_in(Marker *marker, const FileList *own, mlc_Range place,
                            const char *message) {
    mlc_Remark remark = {.message = marker_keep(marker, message)};
    const mlc_File *file = file_named(own, place.file);
    mlc_Bytes text;
    if (!file)
        return remark;
    remark.file = marker_keep(marker, file->name);
    remark.line = place.start.line;
    if (!remark.line || !marker_check(marker, mlc_decode(marker->library, file, &text)))
        return remark;
    const char *line = text.bytes;
    for (uint32_t number = 1; number < remark.line && strchr(line, '\n'); number++)
        line = strchr(line, '\n') + 1;
    line += strspn(line, " \t");
    remark.quotation =
        marker_keep(marker, arena_string(&marker->scratch, line, strcspn(line, "\n")));
    return remark;
}

mlc_Remark marked_program_remark(const MarkedProgram *program, mlc_Range place,
                                 const char *message) {
    return remark_in(program->marker, &program->files.own, place, message);
}

mlc_Remark marked_program_remark_at(const MarkedProgram *program, uint32_t address,
                                    const char *message) {
    return marked_program_remark(program, program_source_range(program->program, address), message);
}

// A note that has a place of its own makes no sense without it.
mlc_Remark remark_of_diagnostic(Marker *marker, const FileList *own,
                                const mlc_Diagnostic *diagnostic) {
    mlc_Remark remark = remark_in(marker, own, diagnostic->range, diagnostic->message);
    NameList notes = {0};
    FOR_EACH (note, &diagnostic->notes) {
        const mlc_Range *place = &note->range;
        if (!remark.file || (place->file && !file_named(own, place->file)))
            continue;
        vector_push(marker->arena, &notes,
                    marker_keep(marker, place->file ? arena_format(&marker->scratch, "%s:%u: %s",
                                                                   place->file, place->start.line,
                                                                   note->message)
                                                    : note->message));
    }
    remark.notes = (mlc_Strings){notes.items, notes.count};
    return remark;
}

// ---- Labels ----

static bool find_routine(const MarkedProgram *program, const char *name, uint32_t *address) {
    const Annotations *annotations =
        program->program->image ? program->program->image->annotations : NULL;
    if (annotations)
        FOR_EACH (routine, &annotations->routines)
            if (string_equals_ignoring_case((*routine)->name, name)) {
                *address = (*routine)->start;
                return true;
            }
    return false;
}

// The higher, the more surely a symbol is the one that a case means.
static int rank_of(const MarkedProgram *program, const ImageSymbol *symbol) {
    bool is_own =
        symbol->span.source && marked_program_owns_file(program, symbol->span.source->name);
    bool is_exported = names_have(&program->marker->assignment->exported_labels, symbol->name);
    return 1 + 2 * (is_own != is_exported) + symbol->is_global;
}

static mlc_Remark explain_missing(const MarkedProgram *program, const char *name) {
    Suggestion suggestion = {.word = name};
    if (program->is_assembly)
        FOR_EACH (symbol, &program->program->image->symbols)
            if (symbol->span.source && marked_program_owns_file(program, symbol->span.source->name))
                suggestion_consider(&suggestion, symbol->name);
    return suggestion.best
               ? marker_remark(program->marker, "the program does not define `%s`, but it has `%s`",
                               name, suggestion.best)
               : marker_remark(program->marker, "the program does not define `%s`", name);
}

bool marked_program_find(const MarkedProgram *program, const char *name, bool is_code,
                         uint32_t *address, mlc_Remark *problem) {
    Marker *marker = program->marker;
    const ImageSymbol *best = NULL, *rival = NULL;
    if (!program->is_assembly && find_routine(program, name, address))
        return true;
    if (program->is_assembly)
        FOR_EACH (symbol, &program->program->image->symbols) {
            int advantage = strcmp(symbol->name, name) != 0
                                ? -1
                                : rank_of(program, symbol) - (best ? rank_of(program, best) : 0);
            rival = advantage > 0 ? NULL : advantage == 0 ? symbol : rival;
            best = advantage > 0 ? symbol : best;
        }
    if (!best) {
        *problem = explain_missing(program, name);
        return false;
    }
    *address = best->address;
    if (!rival && (!is_code || segment_is_text(best->segment)))
        return true;
    *problem = marked_program_remark(
        program, range_of_span((rival ?: best)->span),
        arena_say(&marker->scratch,
                  rival
                      ? N_("`%s` is defined more than once: hand in one version only")
                      : N_("`%s` is in the data: instructions and their labels come after `.text`"),
                  name));
    return false;
}

// ---- Building ----

// Beside the including file; or else by its name alone, since paths differ on a student's computer.
static const char *include(void *user, const mlc_Inclusion *inclusion, mlc_File *file) {
    const MarkedProgram *program = user;
    Marker *marker = program->marker;
    const char *including = inclusion->including, *name = inclusion->name;
    int folder = (int)(host_path_name(including) - including);
    const char *beside = include_normal_path(
        &marker->scratch, arena_format(&marker->scratch, "%.*s%s", folder, including, name));
    const mlc_File *found = files_find_by_name(&marker->assignment->includable, name);
    if (!found && marked_program_owns_file(program, inclusion->given))
        found = file_named(&program->files.own, beside)
                    ?: files_find_by_name(&program->files.own, name);
    if (found)
        *file = *found;
    else if (files_find_by_name(&marker->assignment->linked, name))
        *file = (mlc_File){LINKED_STAND_IN, {"", 0}};
    else
        return _(marker->context, "it is not among the files that were handed in");
    return NULL;
}

static mlc_Analysis *analyse(MarkedProgram *program, const FileList *files,
                             mlc_AnalysisOptions options) {
    Marker *marker = program->marker;
    options.assembly.dialect = marker->assignment->dialect;
    options.assembly.has_delayed_branches = marker->assignment->has_delayed_branches;
    options.assembly.include = include;
    options.assembly.user = program;
    mlc_Analysis *analysis;
    marker_check(marker, mlc_analyse(marker->library, (mlc_Files){files->items, files->count},
                                     &options, &analysis));
    return analysis;
}

mlc_Analysis *marked_program_analyse_strictly(MarkedProgram *program) {
    return analyse(program, &program->files.chosen,
                   (mlc_AnalysisOptions){.assembly = {.forbids_pseudo_instructions = true,
                                                      .allows_undefined_labels = true}});
}

mlc_Analysis *marked_program_analyse_teachers(Marker *marker) {
    return analyse(
        &(MarkedProgram){.marker = marker}, &marker->assignment->linked,
        (mlc_AnalysisOptions){MLC_LANGUAGE_ASSEMBLY, .assembly.allows_undefined_labels = true});
}

static void analyse_linked(MarkedProgram *program) {
    Marker *marker = program->marker;
    const mlc_Assignment *assignment = marker->assignment;
    FileList files = {0};
    FOR_EACH (file, &program->files.chosen)
        vector_push(&marker->scratch, &files,
                    *(file_named(&program->files.own, file->name) ?: file));
    if (program->is_assembly && (assignment->linked.count || assignment_has_calls(assignment)))
        vector_push(&marker->scratch, &files,
                    (mlc_File){CALLER_FILE, {CALLER_TEXT, sizeof CALLER_TEXT - 1}});
    if (program->is_assembly)
        FOR_EACH (file, &assignment->linked)
            vector_push(&marker->scratch, &files, *file);
    mlc_analysis_destroy(program->analysis);
    program->analysis = NULL;
    program->analysis = analyse(program, &files, (mlc_AnalysisOptions){0});
}

// Blanks the name and its colon in the file as it was saved, where UTF-16 has zeros between them.
static bool erase_label(Marker *marker, mlc_File *file, mlc_Range name) {
    size_t colon = name.end.offset;
    while (colon < file->contents.size && strchr(" \t", file->contents.bytes[colon]))
        colon++;
    if (colon == file->contents.size || file->contents.bytes[colon] != ':')
        return false;
    char *bytes = arena_copy(&marker->scratch, file->contents.bytes, file->contents.size);
    for (size_t offset = name.start.offset; offset <= colon; offset++)
        bytes[offset] = bytes[offset] ? ' ' : '\0';
    file->contents.bytes = bytes;
    return true;
}

// A label that the teacher exports is the teacher's everywhere. True if a file has changed.
static bool erase_replacements(MarkedProgram *program, RemarkList *remarks) {
    Marker *marker = program->marker;
    uint32_t erased = 0;
    FOR_EACH (file, &program->files.own) {
        mlc_Words labels;
        if (!marker_check(marker, mlc_outline(program->analysis, file->name, &labels)))
            continue;
        FOR_EACH (label, &labels) {
            if (erased == MOST_ERRORS ||
                !names_have(&marker->assignment->exported_labels, label->name))
                continue;
            mlc_Remark remark = marked_program_remark(
                program, label->range,
                arena_say(&marker->scratch, "the teacher's `%s` is used in place of this one",
                          label->name));
            if (erase_label(marker, file, label->range)) {
                erased++;
                vector_push(marker->arena, remarks, remark);
            }
        }
    }
    return erased;
}

// `#@` comments would let hand-written code pass for compiled code, which is checked less.
static void drop_annotations(MarkedProgram *program) {
    AssemblyFindings *findings = assembly_findings(program->analysis);
    Image *image = arena_copy(&program->marker->scratch, findings->image, sizeof *image);
    image->annotations = NULL;
    findings->image = image;
}

static void list_errors(MarkedProgram *program, RemarkList *remarks) {
    Marker *marker = program->marker;
    mlc_Diagnostics diagnostics = mlc_analysis_diagnostics(program->analysis);
    uint32_t count = 0;
    FOR_EACH (diagnostic, &diagnostics)
        if (diagnostic->severity == MLC_ERROR && count++ < MOST_ERRORS)
            vector_push(marker->arena, remarks,
                        remark_of_diagnostic(marker, &program->files.own, diagnostic));
}

static void destroy(void *argument) {
    MarkedProgram *program = argument;
    mlc_program_destroy(program->program);
    mlc_analysis_destroy(program->analysis);
}

static void find_caller(MarkedProgram *program) {
    FOR_EACH (line, &program->program->image->lines)
        if (!program->caller && strcmp(line->span.source->name, CALLER_FILE) == 0)
            program->caller = line->address;
}

MarkedProgram *marked_program_build(Marker *marker, const FileSelection *files, uint32_t level,
                                    RemarkList *remarks) {
    MarkedProgram *program = NEW(&marker->scratch, MarkedProgram);
    *program = (MarkedProgram){marker, *files,
                               .is_assembly = mlc_language_of(files->chosen.items[0].name) ==
                                              MLC_LANGUAGE_ASSEMBLY};
    program->cleanup = context_defer(marker->context, destroy, program);
    analyse_linked(program);
    if (program->is_assembly && marker->assignment->exported_labels.count &&
        erase_replacements(program, remarks))
        analyse_linked(program);
    if (program->analysis && mlc_analysis_diagnostics(program->analysis).error_count) {
        list_errors(program, remarks);
        return program;
    }
    if (program->analysis && program->is_assembly)
        drop_annotations(program);
    if (!program->analysis ||
        !marker_check(marker, mlc_build(program->analysis, &(mlc_BuildOptions){.level = level},
                                        &program->program)))
        vector_push(marker->arena, remarks,
                    marker_remark(marker, "%s", mlc_refusal(marker->library)));
    else if (program->is_assembly)
        find_caller(program);
    return program;
}

void marked_program_release(MarkedProgram *program) {
    cleanup_run(program->cleanup);
}
