// Temporary facts that an algorithm attaches to values, blocks and objects.
//
// Each of those has room for one mark and one note. An algorithm takes a new Mark, and owns the
// room of every item that it then marks. A note can only be read with the mark that wrote it, so
// nobody sees what an earlier algorithm left there, and nothing has to be cleared.
//
// Marking an item takes it from its previous owner. Among the helpers that passes call,
// `ir_analyse` marks blocks, and the functions of clone.h and ssa.h mark all three kinds.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// A zeroed Mark has no owner. `ir_new_mark` gives the others.
typedef struct {
    uint32_t number;
} Mark;

// `item` points to a Value, a Block or an IrObject. Use these in place of its `mark` and `note`.
#define ir_is_marked(item, owner) ((item)->mark.number == (owner).number)
#define ir_mark(item, owner) ir_annotate(item, owner, NULL)
#define ir_annotate(item, owner, pointer) mark_write(&(item)->mark, &(item)->note, owner, pointer)
// NULL if the item has no note of that owner.
#define ir_note(item, owner) (ir_is_marked(item, owner) ? (item)->note : NULL)

static inline void mark_write(Mark *mark, void **note, Mark owner, void *pointer) {
    *mark = owner;
    *note = pointer;
}
