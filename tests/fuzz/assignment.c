// Reads the input as an assignment, and marks its starter files against it. The handout of a sound
// assignment must be a sound assignment too.
#include <stdlib.h>
#include <string.h>

#include "tools/grader/grade/yaml_reader.h"

// NULL if it has an error.
static mlc_Assignment *read_assignment(Arena *arena, mlc_Context *library, mlc_Bytes text) {
    Diagnostics diagnostics = {.arena.context = arena->context};
    const char *problem;
    const Source *source = source_decode(arena, "fuzz.yaml", text.bytes, text.size, &problem);
    const mlc_Node *tree = source ? yaml_read(arena, source->uncomposed, &diagnostics) : NULL;
    mlc_Assignment *assignment = NULL;
    mlc_Bytes report;
    if (!tree || mlc_assignment_create(library, &(mlc_File){"fuzz.yaml", text}, tree, NULL,
                                       &assignment) != MLC_OK)
        return NULL;
    mlc_assignment_report(assignment, MLC_STYLE_PLAIN, &report);
    if (mlc_assignment_diagnostics(assignment).error_count == 0)
        return assignment;
    mlc_assignment_destroy(assignment);
    return NULL;
}

static void use(Arena *arena, mlc_Context *library, mlc_Assignment *assignment) {
    mlc_Marking *marking;
    mlc_Bytes text;
    if (mlc_mark(library, assignment, mlc_assignment_facts(assignment).starter, NULL, &marking) ==
        MLC_OK)
        mlc_marking_json(marking, "fuzz", &text);
    mlc_marking_destroy(marking);
    if (mlc_assignment_handout(assignment, &text) != MLC_OK)
        return;
    mlc_Assignment *again = read_assignment(arena, library, text);
    if (!again)
        abort();
    mlc_assignment_destroy(again);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Context context = {0};
    Arena arena = {.context = &context};
    Text text = {.context = &context};
    text_append_bytes(&text, (const char *)bytes, size);
    // A long run finds no more than a short one.
    bool has_own_limits = strstr(text_string(&text), "limits");
    if (!strstr(text_string(&text), "kind:"))
        text_append(&text, "\nlimits: {steps: 2000}\n");
    mlc_Context *library = mlc_context_create(NULL);
    mlc_Assignment *assignment =
        has_own_limits
            ? NULL
            : read_assignment(&arena, library, (mlc_Bytes){text_string(&text), text.length});
    if (assignment)
        use(&arena, library, assignment);
    mlc_assignment_destroy(assignment);
    mlc_context_destroy(library);
    context_release(&context);
    return 0;
}
