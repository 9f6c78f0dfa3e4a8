#include "library/phase_items.h"

#include <string.h>

#include "base/messages.h"
#include "base/outline_walk.h"
#include "library/places.h"

typedef VECTOR(mlc_PhaseItem) PhaseItems;

static mlc_Strings one_string(Arena *arena, const char *string) {
    return (mlc_Strings){arena_copy(arena, &string, sizeof string), 1};
}

void phase_items_of_outline(Arena *arena, const Outline *root, mlc_Phase *phase) {
    PhaseItems items = {0};
    OutlineWalk walk = {.arena.context = arena->context};
    for (OutlineVisit *visit = outline_walk_enter(&walk, root); visit;
         visit = outline_walk_next_node(&walk)) {
        const Outline *node = visit->node;
        vector_push(
            arena, &items,
            (mlc_PhaseItem){arena_format(arena, "%s%s", node->label, outline_label_suffix(node)),
                            one_string(arena, node->role ?: ""), walk.path.count - 1,
                            range_of_span(node->span)});
    }
    phase->columns = one_string(arena, _(arena->context, "role"));
    phase->items.items = items.items;
    phase->items.count = items.count;
}

void phase_items_of_listing(Arena *arena, const LineOrigins *origins, mlc_Phase *phase) {
    PhaseItems items = {0};
    uint32_t next_origin = 0;
    for (size_t offset = 0, length; offset < phase->text.size; offset += length + 1) {
        length = strcspn(phase->text.bytes + offset, "\n");
        mlc_PhaseItem item = {.text = arena_string(arena, phase->text.bytes + offset, length)};
        if (next_origin < origins->lines.count &&
            origins->lines.items[next_origin].offset == offset)
            item.source = range_of_span(origins->lines.items[next_origin++].source);
        vector_push(arena, &items, item);
    }
    phase->items.items = items.items;
    phase->items.count = items.count;
}
