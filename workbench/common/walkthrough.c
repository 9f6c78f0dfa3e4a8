#include "workbench/common/walkthrough.h"

#include "base/messages.h"

Walkthrough *walkthrough_start(Document *document, const char *topic, uint64_t step_count) {
    Walkthrough *walkthrough = NEW(&document->arena, Walkthrough);
    *walkthrough = (Walkthrough){.document = document, .topic = topic};
    vector_push(&document->arena, &document->walkthroughs, walkthrough);
    return step_count <= WALKTHROUGH_STEP_LIMIT ? walkthrough : NULL;
}

Step *walkthrough_step(Walkthrough *walkthrough, const char *format, ...) {
    Arena *arena = &walkthrough->document->arena;
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_format_list(arena, _(arena->context, format), arguments);
    va_end(arguments);
    vector_push(arena, &walkthrough->steps, (Step){.text = text});
    return &vector_last(&walkthrough->steps);
}

void walkthrough_cue(Walkthrough *walkthrough, uint32_t step, Cue cue) {
    if (cue.part != NO_NUMBER)
        vector_push(&walkthrough->document->arena, &walkthrough->steps.items[step].cues, cue);
}

void walkthrough_show(Walkthrough *walkthrough, uint32_t part, uint32_t first, uint32_t second) {
    walkthrough_cue(walkthrough, walkthrough->steps.count - 1,
                    (Cue){CUE_APPEARS, part, first, second, NULL});
}

void walkthrough_use(Walkthrough *walkthrough, uint32_t part, uint32_t first, uint32_t second) {
    walkthrough_cue(walkthrough, walkthrough->steps.count - 1,
                    (Cue){CUE_IS_USED, part, first, second, NULL});
}
