#include "mips-sim/debug/values/changes.h"

#include "mips-sim/debug/register_file.h"
#include "mips-sim/debug/show.h"
#include "mips-sim/machine/meaning.h"
#include "mips-sim/machine/snapshot.h"

// A heap is searched only so far from its variables, for it may be huge or have cycles.
enum { DEEPEST_PART = 32, DEEPEST_POINTER = 4, MOST_VISITS = 100000 };

typedef struct {
    const Machine *machine;
    const SavedState *past;
    Arena *arena;
    Changes *changes;
    uint32_t first; // the index of its own first change
    Text name;
    uint32_t visits;
} Comparison;

SavedState saved_state_take(Machine *machine) {
    snapshot_release(snapshot_take(machine)); // which leaves each page with an exact copy
    SavedState past = {.registers = machine->state.registers,
                       .frame = frame_innermost(machine),
                       .arena.context = machine->context};
    past.return_address = frame_return_address(machine, &past.frame);
    FOR_EACH (page, &machine->space.pages) {
        PageCopy *copy = NULL;
        page_copy_assign(&copy, (*page)->copy);
        map_put(&past.arena, &past.pages, &(*page)->address, sizeof(uint32_t), copy);
    }
    return past;
}

void saved_state_release(SavedState *past) {
    for (uint32_t i = 0; i < past->pages.capacity; i++) {
        PageCopy *copy = past->pages.entries[i].value;
        page_copy_assign(&copy, NULL);
    }
    arena_release(&past->arena);
}

// These two give the bytes from an address to the end of its page, or of the past's one range.

static const uint8_t zeros[PAGE_BYTES];

static const uint8_t *present_bytes(const Machine *machine, uint32_t address) {
    return (value_page_at(machine, address) ?: zeros) + page_offset(address);
}

static const uint8_t *past_bytes(const Comparison *comparison, uint32_t address) {
    const SavedState *past = comparison->past;
    if (past->bytes)
        return range_has(past->range, address) ? past->bytes + (address - past->range.start)
                                               : present_bytes(comparison->machine, address);
    uint32_t start = page_start(address);
    const PageCopy *copy = map_get(&past->pages, &start, sizeof start);
    return (copy ? copy->bytes : zeros) + page_offset(address);
}

// The offset of the first byte that differs, or `size`.
static uint32_t first_difference(Comparison *comparison, uint32_t address, uint32_t size) {
    for (uint32_t done = 0, piece; done < size; done += piece) {
        uint32_t next = address + done;
        comparison->visits +=
            done > 0; // each further page counts, or nested arrays could take long
        piece = MINIMUM(size - done, PAGE_BYTES - page_offset(next));
        if (comparison->past->bytes && range_has(comparison->past->range, next))
            piece = MINIMUM(piece, comparison->past->range.end - next);
        const uint8_t *before = past_bytes(comparison, next),
                      *after = present_bytes(comparison->machine, next);
        if (before != after && memcmp(before, after, piece) != 0) {
            while (*before++ == *after++)
                done++;
            return done;
        }
    }
    return size;
}

static bool is_over(const Comparison *comparison) {
    return comparison->changes->count - comparison->first >= CHANGE_LIMIT ||
           comparison->visits > MOST_VISITS;
}

static Comparison start_comparison(Arena *arena, const Machine *machine, const SavedState *past,
                                   Changes *changes) {
    return (Comparison){machine, past,           arena,
                        changes, changes->count, .name.context = arena->context};
}

static const char *describe_bits(const Comparison *comparison, DebugValue value, uint64_t bits) {
    Text text = {.context = comparison->arena->context};
    value_show_bits(comparison->machine, value, bits, (Style){.is_brief = true}, &text);
    return show_keep(comparison->arena, &text);
}

// `before` is NULL if there was no value yet. A place with two names is listed under the first.
static void add_change(Comparison *comparison, DebugValue value, const uint64_t *before) {
    FOR_EACH (change, comparison->changes)
        if (change->value.storage == value.storage && change->value.address == value.address)
            return;
    uint64_t after = 0;
    value_read(comparison->machine, value, &after);
    vector_push(comparison->arena, comparison->changes,
                (Change){show_name(comparison->arena, text_string(&comparison->name)),
                         before ? describe_bits(comparison, value, *before) : "?",
                         describe_bits(comparison, value, after), value, before ? *before : 0});
}

static void compare(Comparison *comparison, DebugValue value, uint32_t depth,
                    uint32_t pointers_left);

static bool holds_pointers(const AnnotatedType *type) {
    return type && type->kind == ANNOTATED_POINTER;
}

static void compare_elements(Comparison *comparison, DebugValue array, uint32_t depth,
                             uint32_t pointers_left) {
    size_t length = comparison->name.length;
    uint32_t total = value_size(array), size = array.length ? total / array.length : 0;
    for (uint32_t index = 0; size > 0 && index < array.length && !is_over(comparison); index++) {
        if (!holds_pointers(array.type) || pointers_left == 0)
            index +=
                first_difference(comparison, array.address + index * size, total - index * size) /
                size;
        if (index >= array.length)
            return;
        text_format(&comparison->name, "[%u]", index);
        compare(comparison, value_element(comparison->machine, array, index), depth + 1,
                pointers_left);
        text_truncate(&comparison->name, length);
    }
}

static void compare_fields(Comparison *comparison, DebugValue record, uint32_t depth,
                           uint32_t pointers_left) {
    size_t length = comparison->name.length;
    FOR_EACH (field, &record.type->fields) {
        text_format(&comparison->name, ".%s", field->name);
        compare(comparison, value_field(comparison->machine, record, field), depth + 1,
                pointers_left);
        text_truncate(&comparison->name, length);
    }
}

static uint64_t past_bits(const Comparison *comparison, DebugValue value) {
    uint8_t bytes[sizeof(uint64_t)];
    uint32_t size = value_size(value);
    for (uint32_t i = 0; i < size; i++)
        bytes[i] = *past_bytes(comparison, value.address + i);
    return bytes_get(bytes, size);
}

static void compare(Comparison *comparison, DebugValue value, uint32_t depth,
                    uint32_t pointers_left) {
    uint64_t now;
    comparison->visits++;
    if (is_over(comparison) || depth > DEEPEST_PART)
        return;
    if (value.is_array)
        return compare_elements(comparison, value, depth, pointers_left);
    if (value_is(value, ANNOTATED_RECORD))
        return compare_fields(comparison, value, depth, pointers_left);
    if (!value_read(comparison->machine, value, &now))
        return;
    uint64_t before = past_bits(comparison, value);
    if (before != now)
        add_change(comparison, value, &before);
    else if (value_is(value, ANNOTATED_POINTER) && now != 0 && pointers_left > 0)
        compare(comparison, value_at(comparison->machine, value.type->element, (uint32_t)now),
                depth + 1, pointers_left - 1);
}

static void set_name(Comparison *comparison, const char *name) {
    text_truncate(&comparison->name, 0);
    text_append(&comparison->name, name);
}

void changes_in_value(Arena *arena, const Machine *machine, const SavedState *past,
                      const char *name, DebugValue value, Changes *changes) {
    Comparison comparison = start_comparison(arena, machine, past, changes);
    set_name(&comparison, name);
    if (value.storage == STORAGE_REGISTER)
        add_change(&comparison, value, &(uint64_t){bytes_get(past->bytes, value_size(value))});
    else
        compare(&comparison, value, 0, 0);
    text_release(&comparison.name);
}

// A frame that did not exist before has no old values: its memory held an earlier call's.
static bool was_running(const Machine *machine, const SavedState *past, const Frame *frame) {
    if (frame->depth != past->frame.depth)
        return frame->depth < past->frame.depth;
    bool has_just_begun =
        !past->is_later && frame->routine &&
        frame->pc == routine_first_statement(machine->image->annotations, frame->routine);
    return past->frame.is_ready && !has_just_begun &&
           frame_return_address(machine, frame) == past->return_address;
}

// Until the line that declares it has run, a local pointer or string is uninitialised.
static bool may_be_dangling(const AnnotatedVariable *variable, uint32_t line) {
    AnnotatedTypeKind kind = variable->type->kind;
    return variable->kind == ANNOTATED_LOCAL &&
           (kind == ANNOTATED_POINTER || kind == ANNOTATED_STRING) && line <= variable->first_line;
}

static void compare_scope(Comparison *comparison, Scope scope, const Frame *frame) {
    const Frame *before = &comparison->past->frame;
    FOR_EACH (variable, &scope.routine->variables) {
        if (!variable_is_visible(variable, frame->line) || may_be_dangling(variable, frame->line))
            continue;
        DebugValue value = scope_value(comparison->machine, scope, variable);
        set_name(comparison, variable->name);
        comparison->visits = 0;
        if (before->routine == scope.routine && may_be_dangling(variable, before->line) &&
            !is_over(comparison))
            add_change(comparison, value, NULL);
        else
            compare(comparison, value, 0, DEEPEST_POINTER);
    }
}

void changes_in_variables(Arena *arena, const Machine *machine, const SavedState *past,
                          Changes *changes) {
    Comparison comparison = start_comparison(arena, machine, past, changes);
    Frame frame = frame_innermost(machine);
    for (Scope scope = scope_of(machine, &frame); scope.routine;
         scope = scope_around(machine, scope)) {
        bool is_old = scope.routine == frame.routine ? was_running(machine, past, &frame)
                                                     : scope.address >= past->frame.base;
        if (scope.is_known && (is_old || !scope.routine->parent))
            compare_scope(&comparison, scope, &frame);
    }
    text_release(&comparison.name);
}

static void compare_register(Comparison *comparison, uint32_t number, uint32_t before) {
    if (register_file_read(comparison->machine, number) == before || is_over(comparison))
        return;
    set_name(comparison, register_file_name(number));
    add_change(comparison, value_of_register(number), &(uint64_t){before});
}

static void compare_float_pair(Comparison *comparison, uint32_t even) {
    const Registers *before = &comparison->past->registers,
                    *after = &comparison->machine->state.registers;
    if (registers_pair(before, even) == registers_pair(after, even) || is_over(comparison))
        return;
    DebugValue pair = value_of_named_register(comparison->machine, REGISTER_F0 + even);
    if (pair.scalar == SCALAR_DOUBLE) {
        set_name(comparison, register_file_name(REGISTER_F0 + even));
        add_change(comparison, pair, &(uint64_t){registers_pair(before, even)});
    } else {
        compare_register(comparison, REGISTER_F0 + even, before->floats[even]);
        compare_register(comparison, REGISTER_F0 + even + 1, before->floats[even + 1]);
    }
}

void changes_in_registers(Arena *arena, const Machine *machine, const SavedState *past,
                          bool includes_at, Changes *changes) {
    Comparison comparison = start_comparison(arena, machine, past, changes);
    for (uint32_t number = includes_at ? ISA_AT : ISA_V0; number < ISA_REGISTER_COUNT; number++)
        compare_register(&comparison, number, past->registers.general[number]);
    compare_register(&comparison, REGISTER_HI, (uint32_t)(past->registers.product >> 32));
    compare_register(&comparison, REGISTER_LO, (uint32_t)past->registers.product);
    for (uint32_t even = 0; even < 32; even += 2)
        compare_float_pair(&comparison, even);
    text_release(&comparison.name);
}

// The scalar around an address, and its name: an element of a label's, a slot of the stack, or a
// word.
static DebugValue name_scalar(Comparison *comparison, uint32_t address) {
    const Machine *machine = comparison->machine;
    const ImageSymbol *symbol = image_symbol_before(machine->image, address);
    DebugValue label = symbol ? value_of_label(symbol) : (DebugValue){0};
    if (symbol && label.storage == STORAGE_MEMORY && address - label.address < value_size(label)) {
        set_name(comparison, symbol->name);
        uint32_t index =
            label.is_array ? (address - label.address) / (value_size(label) / label.length) : 0;
        if (label.is_array)
            text_format(&comparison->name, "[%u]", index);
        return value_element(machine, label, index);
    }
    address &= ~3U;
    int32_t offset = (int32_t)(address - machine->state.registers.general[ISA_SP]);
    set_name(comparison, "");
    if (offset == (int16_t)offset)
        text_format(&comparison->name, "%d($sp)", offset);
    else
        text_format(&comparison->name, "*0x%08x", address);
    return value_at(machine, NULL, address);
}

void changes_in_memory(Arena *arena, const Machine *machine, const SavedState *past,
                       Changes *changes) {
    Comparison comparison = start_comparison(arena, machine, past, changes);
    FOR_EACH (item, &machine->space.pages) {
        const Page *page = *item;
        if (region_is_text(address_space_region(&machine->space, page->address)))
            continue;
        for (uint32_t offset = 0; offset < PAGE_BYTES && !is_over(&comparison);) {
            offset += first_difference(&comparison, page->address + offset, PAGE_BYTES - offset);
            if (offset == PAGE_BYTES)
                break;
            DebugValue scalar = name_scalar(&comparison, page->address + offset);
            compare(&comparison, scalar, 0, 0);
            offset = scalar.address + value_size(scalar) - page->address;
        }
    }
    text_release(&comparison.name);
}
