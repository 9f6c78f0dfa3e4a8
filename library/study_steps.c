// What an interactive view needs of a study: its walkthroughs, and the colours of its file.
#include "base/sort.h"
#include "library/places.h"
#include "library/study.h"
#include "workbench/common/walkthrough.h"

_Static_assert((int)MLC_CUE_IS_USED == CUE_IS_USED && MLC_NO_NUMBER == NO_NUMBER &&
                   (int)MLC_WALKTHROUGH_LIMIT == WALKTHROUGH_STEP_LIMIT,
               "the workbench and mlc.h agree");

static mlc_WalkStep describe_step(Arena *arena, const Step *step) {
    mlc_Cue *cues = NEW_ARRAY(arena, mlc_Cue, step->cues.count);
    for (uint32_t index = 0; index < step->cues.count; index++) {
        const Cue *cue = &step->cues.items[index];
        cues[index] =
            (mlc_Cue){(mlc_CueKind)cue->kind, cue->part, cue->first, cue->second, cue->text};
    }
    mlc_StackItem *stack = NEW_ARRAY(arena, mlc_StackItem, step->stack.count);
    for (uint32_t index = 0; index < step->stack.count; index++) {
        const StackItem *item = &step->stack.items[index];
        stack[index] = (mlc_StackItem){item->symbol, item->state, item->is_used, item->value};
    }
    const ScanPlace *place = &step->place;
    return (mlc_WalkStep){step->text,
                          {cues, step->cues.count},
                          {stack, step->stack.count},
                          {step->input.items, step->input.count},
                          step->picture,
                          {place->start, place->matched_to, place->read_to, place->is_blocked,
                           place->is_taken, place->rule, place->token, place->condition}};
}

static void walkthroughs_job(void *argument) {
    mlc_Study *study = argument;
    Arena *arena = &study->job.arena;
    uint32_t count = study->job.document.walkthroughs.count;
    if (study->walkthroughs.items)
        return;
    mlc_Walkthrough *described = NEW_ARRAY(arena, mlc_Walkthrough, count);
    for (uint32_t number = 0; number < count; number++) {
        const Walkthrough *walkthrough = study->job.document.walkthroughs.items[number];
        mlc_WalkStep *steps = NEW_ARRAY(arena, mlc_WalkStep, walkthrough->steps.count);
        for (uint32_t index = 0; index < walkthrough->steps.count; index++)
            steps[index] = describe_step(arena, &walkthrough->steps.items[index]);
        described[number] =
            (mlc_Walkthrough){walkthrough->topic, {steps, walkthrough->steps.count}};
    }
    study->walkthroughs = (mlc_Walkthroughs){described, count};
}

mlc_Status mlc_study_walkthroughs(mlc_Study *study, mlc_Walkthroughs *walkthroughs) {
    mlc_Status status = object_call(&study->object, walkthroughs_job, study);
    *walkthroughs = study->walkthroughs;
    return status;
}

static int compare_starts(const void *left, const void *right) {
    uint32_t first = ((const Mention *)left)->span.start;
    uint32_t second = ((const Mention *)right)->span.start;
    return (first > second) - (first < second);
}

static void highlights_job(void *argument) {
    static const mlc_WordKind KINDS[] = {[MENTION_NAME] = MLC_WORD_ROUTINE,
                                         [MENTION_LETTER] = MLC_WORD_STRING,
                                         [MENTION_KEYWORD] = MLC_WORD_KEYWORD,
                                         [MENTION_COMMENT] = MLC_WORD_COMMENT};
    mlc_Study *study = argument;
    Mentions *mentions = &study->job.mentions;
    if (study->highlights.items)
        return;
    sort_items(study->job.context, mentions->items, mentions->count, sizeof(Mention),
               compare_starts);
    mlc_Highlight *highlights = NEW_ARRAY(&study->job.arena, mlc_Highlight, mentions->count);
    uint32_t count = 0, end = 0;
    FOR_EACH (mention, mentions) {
        if (!mention->span.source || mention->span.start < end)
            continue;
        end = mention->span.end;
        highlights[count++] = highlight_of_span(KINDS[mention->kind], mention->span);
    }
    study->highlights = (mlc_Highlights){highlights, count};
}

mlc_Status mlc_study_highlights(mlc_Study *study, mlc_Highlights *highlights) {
    mlc_Status status = object_call(&study->object, highlights_job, study);
    *highlights = study->highlights;
    return status;
}
