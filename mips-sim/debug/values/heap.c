// Walks the heap by breadth, from the variables that are in scope.
#include "base/map.h"
#include "mips-sim/debug/values/members.h"

// A recursion or an array may be huge, and the walk must not take long.
enum { FRAMES_SEARCHED = 256, MEMBERS_SEARCHED = 1024 };

typedef struct {
    Arena *arena;
    const Machine *machine;
    uint32_t limit;
    NamedValues objects; // also the queue of those to look into
    Map by_address;
    bool has_more;
} HeapWalk;

static void add_object(HeapWalk *walk, NamedValue object) {
    walk->has_more |= walk->objects.count == walk->limit;
    if (!walk->has_more)
        vector_push(walk->arena, &walk->objects, object);
}

static void follow(HeapWalk *walk, NamedValue pointer) {
    if (pointer.is_unknown || !value_is(pointer.value, ANNOTATED_POINTER))
        return;
    DebugValue object = members_holder(walk->machine, pointer.value);
    uint32_t address = object.address - (object.is_array ? 4 : 0); // of an array's length
    if (!range_has(walk->machine->state.system.heap, address))
        return;
    void **slot = map_slot(walk->arena, &walk->by_address, &address, sizeof address);
    if (!*slot)
        add_object(walk, (NamedValue){pointer.name, pointer.expression, .value = object});
    *slot = walk;
}

// An expression is read in the innermost frame, so only its own variables give one.
static void follow_variables(HeapWalk *walk, const Frame *frame) {
    NamedValues variables = members_of_frame(walk->arena, walk->machine, frame);
    FOR_EACH (variable, &variables) {
        variable->expression = frame->level == 0 ? variable->expression : NULL;
        follow(walk, *variable);
    }
}

static void walk_from_variables(HeapWalk *walk) {
    Frame frame = frame_innermost(walk->machine);
    do
        if (frame.level < FRAMES_SEARCHED || frame.depth == 0)
            follow_variables(walk, &frame);
    while (frame_go_out(walk->machine, &frame));
    for (uint32_t i = 0; i < walk->objects.count && !walk->has_more; i++) {
        NamedValue object = walk->objects.items[i];
        if (object.value.is_array && object.value.type->kind != ANNOTATED_POINTER)
            continue;
        NamedValues members =
            members_of_value(walk->arena, walk->machine, object, 0, MEMBERS_SEARCHED);
        FOR_EACH (member, &members)
            follow(walk, *member);
    }
}

static void list_blocks(HeapWalk *walk) {
    const Machine *machine = walk->machine;
    uint32_t count = machine->state.system.heap_block_count;
    for (uint32_t i = 0; i < count && !walk->has_more; i++) {
        uint32_t start = machine->heap_blocks.items[i];
        uint32_t end =
            i + 1 < count ? machine->heap_blocks.items[i + 1] : machine->state.system.heap.end;
        DebugValue block = {STORAGE_MEMORY, start, .is_array = true, .length = (end - start) / 4};
        const char *name = arena_format(walk->arena, "0x%08x", start);
        add_object(walk, (NamedValue){name, name, .value = block});
    }
}

NamedValues members_of_heap(Arena *arena, const Machine *machine, uint32_t count, bool *has_more) {
    HeapWalk walk = {arena, machine, .limit = count};
    if (machine->image->annotations)
        walk_from_variables(&walk);
    else
        list_blocks(&walk);
    *has_more = walk.has_more;
    return walk.objects;
}
