// The calls that have not returned, and the slots of their frames.
#include "library/inspect/query.h"
#include "mips-sim/debug/debugger/frame_history.h"
#include "mips-sim/debug/show.h"
#include "mips-sim/debug/values/slots.h"

// In instructions: a replay of that many takes a few milliseconds.
enum { USUAL_REACH = 1 << 21 };

static mlc_Frame export_frame(mlc_Run *run, const Frame *frame) {
    const Machine *machine = simulator_machine(run->simulator);
    Arena *arena = &run->object.answer;
    Text call = {.context = arena->context};
    frame_describe(machine, frame, &call);
    return (mlc_Frame){frame_name(machine, frame), show_keep(arena, &call), frame->pc,
                       run_range_of(run, place_of(machine, frame->pc)), frame_has_variables(frame)};
}

mlc_Frames inspection_frames(mlc_Run *run, uint32_t first, uint32_t count) {
    const Machine *machine = simulator_machine(run->simulator);
    VECTOR(mlc_Frame) frames = {0};
    Frame frame = frame_at_level(machine, first);
    for (bool exists = frame.level == first; exists && frames.count < count;
         exists = frame_go_out(machine, &frame))
        vector_push(&run->object.answer, &frames, export_frame(run, &frame));
    return (mlc_Frames){frames.items, frames.count};
}

static bool list_frames(Query *query) {
    *(mlc_Frames *)query->answer = inspection_frames(query->run, query->first, query->count);
    if (query->second_answer)
        *(uint32_t *)query->second_answer = (uint32_t)query->evaluator.frame.depth + 1;
    return true;
}

mlc_Status mlc_run_frames(mlc_Run *run, uint32_t first, uint32_t count, mlc_Frames *frames,
                          uint32_t *total) {
    return query_run(list_frames,
                     (Query){run, frames, .first = first, .count = count, .second_answer = total});
}

static FrameLayout find_layout(const Query *query, uint64_t reach) {
    const Frame *frame = &query->evaluator.frame;
    if (frame_has_variables(frame))
        return slots_of_compiled(query->arena, query->machine, frame);
    FrameStores stores;
    // A replay would disturb a move that is under way.
    if (!query->debugger || query->debugger->is_moving ||
        !frame_history(query->arena, &query->debugger->search, frame, reach, &stores))
        stores = frame_stores_from_prologue(query->arena, query->machine, frame);
    return slots_of_assembly(query->arena, query->machine, &stores);
}

static mlc_Slot export_slot(const Query *query, const Slot *slot, uint32_t base) {
    static const mlc_SlotKind kinds[] = {
        [SLOT_VARIABLE] = MLC_SLOT_VARIABLE,
        [SLOT_PARAMETER] = MLC_SLOT_PARAMETER,
        [SLOT_SAVED_REGISTER] = MLC_SLOT_SAVED_REGISTER,
        [SLOT_RETURN_ADDRESS] = MLC_SLOT_RETURN_ADDRESS,
        [SLOT_STATIC_LINK] = MLC_SLOT_STATIC_LINK,
        [SLOT_OTHER] = MLC_SLOT_OTHER,
    };
    mlc_Value value = export_description(
        query, (NamedValue){slot->name, slot->expression, slot->value, slot->kind == SLOT_PARAMETER,
                            .is_unknown = slot->value.storage == STORAGE_NONE});
    if (slot->kind == SLOT_STATIC_LINK)
        value.target = (uint32_t)value.bits;
    else if (slot->kind == SLOT_PARAMETER && value.address != slot->address) // a reference
        value.target = value.address;
    value.value = value.summary = slot->text;
    value.address = slot->address;
    value.size = slot->size;
    return (mlc_Slot){kinds[slot->kind], value, (int32_t)(slot->address - base), slot->call_line};
}

static bool lay_out_frame(Query *query) {
    FrameLayout layout = find_layout(query, query->moment);
    mlc_Slot *slots = NEW_ARRAY(query->arena, mlc_Slot, layout.slots.count);
    for (uint32_t i = 0; i < layout.slots.count; i++)
        slots[i] = export_slot(query, &layout.slots.items[i], layout.range.start);
    *(mlc_FrameLayout *)query->answer =
        (mlc_FrameLayout){{slots, layout.slots.count}, layout.base, layout.remark};
    return true;
}

mlc_Status mlc_run_frame_layout(mlc_Run *run, uint32_t level, uint64_t reach,
                                mlc_FrameLayout *layout) {
    return query_run(lay_out_frame, (Query){run, layout, level, .moment = reach ?: USUAL_REACH});
}
