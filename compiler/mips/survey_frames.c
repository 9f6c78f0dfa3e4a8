// What each word of a frame, and of the static memory, is for.
#include "base/sort.h"
#include "compiler/ir/layout.h"
#include "compiler/mips/survey.h"

static int compare_slots(const void *left, const void *right) {
    const FrameSlot *a = left, *b = right;
    if (a->offset != b->offset)
        return a->offset < b->offset ? -1 : 1;
    return a->size != b->size ? (a->size < b->size ? -1 : 1)
                              : (a->kind > b->kind) - (a->kind < b->kind);
}

// In order, with the gaps named. Of slots that overlap, the first is kept.
static FrameSlots arrange(Arena *arena, FrameSlots *slots, uint32_t size) {
    sort_items(arena->context, slots->items, slots->count, sizeof(FrameSlot), compare_slots);
    FrameSlots arranged = {0};
    uint32_t end = 0;
    FOR_EACH (slot, slots) {
        if (slot->offset < end || slot->size == 0)
            continue;
        if (slot->offset > end)
            vector_push(arena, &arranged, (FrameSlot){SLOT_UNUSED, "", end, slot->offset - end});
        vector_push(arena, &arranged, *slot);
        end = slot->offset + slot->size;
    }
    if (end < size)
        vector_push(arena, &arranged, (FrameSlot){SLOT_UNUSED, "", end, size - end});
    return arranged;
}

static void add_objects(Arena *arena, const IrObjects *objects, ObjectKind kind, uint32_t start,
                        FrameSlots *slots) {
    FOR_EACH (item, objects) {
        const IrObject *object = *item;
        if (object->kind == kind && object->is_placed)
            vector_push(arena, slots,
                        (FrameSlot){object->is_variable ? SLOT_VARIABLE : SLOT_TEMPORARY,
                                    arena_format(arena, "%s", object->name), start + object->offset,
                                    object->size});
    }
}

static void add_spills(Arena *arena, const Routine *routine, SurveyedRoutine *result,
                       FrameSlots *slots) {
    for (uint32_t number = 0; number < result->registers.count; number++) {
        SurveyedRegister *noted = &result->registers.items[number];
        const Interval *interval = mips_interval(routine, noted->own_number);
        if (!noted->is_spilled)
            continue;
        noted->slot =
            (interval->parent ? mips_interval(routine, interval->parent) : interval)->slot;
        if (interval->slot >= 0)
            vector_push(arena, slots,
                        (FrameSlot){SLOT_SPILL, arena_format(arena, "v%u", number),
                                    (uint32_t)interval->slot, CORE_WORD});
    }
}

// A store outside the arguments and the objects is a spill or a save. `arrange` prefers the first.
static void add_saves(Arena *arena, const Routine *routine, FrameSlots *slots) {
    const Function *function = routine->function;
    for (uint32_t index = 0; index < routine->block_count; index++) {
        FOR_EACH_CODE (code, &routine->blocks[index]) {
            uint32_t offset = (uint32_t)code->immediate;
            bool is_own =
                (offset >= function->arguments_end && offset < function->variables_start) ||
                (offset >= function->objects_end && offset < routine->frame_size);
            if (code->opcode == MIPS_SW && code->left == STACK_POINTER && is_own && !code->access)
                vector_push(
                    arena, slots,
                    (FrameSlot){code->right == RETURN_ADDRESS ? SLOT_RETURN_ADDRESS : SLOT_SAVE,
                                arena_format(arena, "$%u", code->right), offset, CORE_WORD});
        }
    }
}

void survey_frame(Survey *survey, const Routine *routine) {
    Arena *arena = survey->arena;
    const Function *function = routine->function;
    SurveyedRoutine *result = &vector_last(&survey->routines);
    FrameSlots slots = {0};
    vector_push(arena, &slots, (FrameSlot){SLOT_OUTGOING, "", 0, function->arguments_end});
    add_objects(arena, &function->objects, OBJECT_STACK, function->variables_start, &slots);
    add_spills(arena, routine, result, &slots);
    add_saves(arena, routine, &slots);
    result->frame_size = routine->frame_size;
    result->slots = arrange(arena, &slots, routine->frame_size);
    for (uint32_t index = ir_register_argument_count(function->module);
         index < function->parameter_count; index++)
        vector_push(arena, &result->slots,
                    (FrameSlot){SLOT_INCOMING, arena_format(arena, "%u", index + 1),
                                routine->frame_size + ir_argument_offset(function->module, index),
                                CORE_WORD});
}

void survey_globals(Survey *survey, const Module *module) {
    FrameSlots slots = {0};
    add_objects(survey->arena, &module->objects, OBJECT_GLOBAL, 0, &slots);
    survey->globals = arrange(survey->arena, &slots, module->globals_size);
}
