// `--handout` and `--link`: the assignment as students get it.
#include <string.h>

#include "base/output_file.h"
#include "tools/common/client.h"
#include "tools/grader/grade/grade.h"
#include "tools/mlc/paths.h"
#include "tools/mlc/web_link.h"

static void print_link(Arena *arena, const GradeOptions *options, mlc_AssignmentFacts facts,
                       mlc_Bytes handout, Diagnostics *diagnostics) {
    mlc_File *files = NEW_ARRAY(arena, mlc_File, facts.starter.count + 1);
    memcpy(files, facts.starter.items, facts.starter.count * sizeof *files);
    files[facts.starter.count] = (mlc_File){"assignment.yaml", handout};
    Text link = {.context = arena->context};
    const char *address = options->page_address;
    if (strstr(address, "://"))
        text_append_bytes(&link, address, strcspn(address, "#"));
    else
        link_append_address(&link, path_resolved(arena, address));
    if (link_append_project(&link, *facts.title ? facts.title : files[0].name,
                            (mlc_Files){files, facts.starter.count + 1}, diagnostics))
        puts(link.bytes);
    text_release(&link);
}

void hand_out(Arena *arena, const GradeOptions *options, mlc_Context *library,
              mlc_Assignment *assignment, Diagnostics *diagnostics) {
    const char *source = options->operands.items[0], *path = options->handout_path;
    mlc_AssignmentFacts facts = mlc_assignment_facts(assignment);
    mlc_Bytes handout;
    if (!client_check(arena->context, mlc_assignment_handout(assignment, &handout)))
        return report_file_error(diagnostics, source, "%s", mlc_refusal(library));
    if (options->page_address)
        print_link(arena, options, facts, handout, diagnostics);
    if (!path || !output_file_is_not_source(path, source, diagnostics))
        return;
    FOR_EACH (name, &facts.files)
        if (!output_file_is_not_source(path, path_join(arena, path_folder(arena, source), *name),
                                       diagnostics))
            return;
    output_file_write(path, handout.bytes, handout.size, diagnostics);
}
