#include "mips-sim/debug/values/slots.h"

#include "base/messages.h"
#include "base/sort.h"
#include "mips-sim/debug/lines.h"
#include "mips-sim/debug/register_file.h"
#include "mips-sim/debug/show.h"
#include "mips-sim/machine/access.h"
#include "mips-sim/report/places.h"

typedef struct {
    Arena *arena;
    const Machine *machine;
    FrameLayout layout;
} SlotBuilder;

// A slot that is outside the frame, or taken, is left out.
static void add_slot(SlotBuilder *builder, Slot slot) {
    FrameLayout *layout = &builder->layout;
    bool is_free = slot.size > 0 && range_has(layout->range, slot.address) &&
                   slot.size <= layout->range.end - slot.address;
    FOR_EACH (other, &layout->slots)
        is_free &= slot.address + slot.size <= other->address ||
                   other->address + other->size <= slot.address;
    slot.name = show_name(builder->arena, slot.name);
    if (is_free)
        vector_push(builder->arena, &layout->slots, slot);
}

static void add_unnamed(SlotBuilder *builder, uint32_t address, uint32_t size, const char *name) {
    Arena *arena = builder->arena;
    add_slot(builder,
             (Slot){SLOT_OTHER, address, size, name,
                    .text = arena_format(arena, PLURAL(arena->context, "%u byte", "%u bytes", size),
                                         size)});
}

static uint32_t word_at(const SlotBuilder *builder, uint32_t address) {
    uint32_t word = 0;
    access_peek_word(builder->machine, address, &word);
    return word;
}

static Slot word_slot(const SlotBuilder *builder, SlotKind kind, uint32_t address,
                      const char *name) {
    const Machine *machine = builder->machine;
    DebugValue value = value_at(machine, NULL, address);
    Text text = {.context = machine->context};
    uint32_t site, word = word_at(builder, address);
    bool is_after_call = machine_call_before(machine, word, &site);
    uint32_t call_line = is_after_call ? place_of(machine, site).line : 0;
    if (is_after_call)
        text_say(&text, "0x%08x, after the call at line %u", word, call_line);
    else
        value_show(machine, value, (Style){.is_brief = true}, &text);
    return (Slot){kind,
                  address,
                  4,
                  name,
                  show_keep(builder->arena, &text),
                  value,
                  arena_format(builder->arena, "*0x%08x", address),
                  call_line};
}

static void add_saved(SlotBuilder *builder, uint32_t address, uint32_t number) {
    add_slot(builder,
             word_slot(builder, number == ISA_RA ? SLOT_RETURN_ADDRESS : SLOT_SAVED_REGISTER,
                       address, arena_say(builder->arena, "saved %s", register_file_name(number))));
}

static void add_variable(SlotBuilder *builder, Scope scope, const AnnotatedVariable *variable) {
    DebugValue value = scope_value(builder->machine, scope, variable);
    uint32_t size = value_size(value);
    Text text = {.context = builder->arena->context};
    if (variable->kind == ANNOTATED_REFERENCE) {
        text_format(&text, "0x%08x -> ", value.address);
        size = variable->type->kind == ANNOTATED_OPEN_ARRAY ? 8 : 4;
    }
    value_show(builder->machine, value, (Style){.is_brief = true}, &text);
    add_slot(builder,
             (Slot){variable->kind == ANNOTATED_LOCAL ? SLOT_VARIABLE : SLOT_PARAMETER,
                    scope.address + variable->offset, size, variable->name,
                    show_keep(builder->arena, &text), value, .expression = variable->name});
}

// Variables of different blocks may share a slot, which then goes to the one in scope.
static void add_variables(SlotBuilder *builder, Scope scope, uint32_t line) {
    FOR_EACH (variable, &scope.routine->variables)
        if (variable_is_visible(variable, line))
            add_variable(builder, scope, variable);
    FOR_EACH (variable, &scope.routine->variables)
        if (!variable_is_visible(variable, line))
            add_slot(builder,
                     (Slot){SLOT_OTHER, scope.address + variable->offset,
                            value_size(scope_value(builder->machine, scope, variable)),
                            variable->name, .text = _(builder->arena->context, "(not in scope)")});
}

static int compare_slots(const void *first, const void *second) {
    uint32_t left = ((const Slot *)first)->address, right = ((const Slot *)second)->address;
    return (left < right) - (left > right);
}

static void sort_slots(SlotBuilder *builder) {
    sort_items(builder->arena->context, builder->layout.slots.items, builder->layout.slots.count,
               sizeof(Slot), compare_slots);
}

static FrameLayout fill_gaps(SlotBuilder *builder, const char *name) {
    FrameLayout *layout = &builder->layout;
    sort_slots(builder);
    uint32_t top = layout->range.end;
    for (uint32_t i = 0, count = layout->slots.count; i <= count; i++) {
        Slot below = i < count ? layout->slots.items[i] : (Slot){.address = layout->range.start};
        uint32_t start = below.address + below.size;
        add_unnamed(builder, start, top - start, name);
        top = below.address;
    }
    sort_slots(builder);
    if (layout->slots.count == 0 && !layout->remark)
        layout->remark = _(builder->arena->context, "Its frame is empty.");
    return *layout;
}

static void add_globals(SlotBuilder *builder, Scope scope, uint32_t line) {
    const ImageSymbol *symbol = image_symbol_before(builder->machine->image, scope.address);
    if (!scope.is_known || !symbol)
        return;
    builder->layout.remark =
        arena_say(builder->arena, "The main program's variables are not on the stack, but at `%s`.",
                  symbol->name);
    builder->layout.range = (AddressRange){scope.address, scope.address + symbol->size};
    builder->layout.base = symbol->name;
    add_variables(builder, scope, line);
}

static void add_static_link(SlotBuilder *builder, Scope scope) {
    uint32_t address = scope.address + scope.routine->link_offset;
    Slot slot =
        word_slot(builder, SLOT_STATIC_LINK, address, _(builder->arena->context, "static link"));
    slot.text = arena_say(builder->arena, "0x%08x, the variables of %.100s",
                          word_at(builder, address), scope.routine->parent->name);
    add_slot(builder, slot);
}

static void add_routine(SlotBuilder *builder, Scope scope, const Frame *frame) {
    const AnnotatedRoutine *routine = frame->routine;
    builder->layout.range = (AddressRange){frame->base, frame->base + routine->frame_size};
    FOR_EACH (saved, &routine->saved)
        add_saved(builder, frame->base + saved->offset, saved->number);
    if (routine->has_link)
        add_static_link(builder, scope);
    add_variables(builder, scope, frame->line);
    add_unnamed(builder, frame->base, routine->variables_offset,
                _(builder->arena->context, "(for its calls)"));
}

FrameLayout slots_of_compiled(Arena *arena, const Machine *machine, const Frame *frame) {
    SlotBuilder builder = {arena, machine, .layout.base = "$sp"};
    Scope scope = scope_of(machine, frame);
    if (!frame->routine->parent)
        add_globals(&builder, scope, frame->line);
    else if (frame->is_ready)
        add_routine(&builder, scope, frame);
    else
        builder.layout.remark = _(arena->context, "The routine is still making its frame.");
    return fill_gaps(&builder, _(arena->context, "(temporaries)"));
}

// A macro's body may be in another file, and says nothing of which use stored the word.
static uint32_t own_line_of(const Machine *machine, uint32_t address) {
    const MacroUse *use = lines_macro_use(machine, address);
    return use ? span_first_line(use->span) : place_of(machine, address).line;
}

FrameLayout slots_of_assembly(Arena *arena, const Machine *machine, const FrameStores *stores) {
    SlotBuilder builder = {arena, machine, {stores->range, .base = "$sp"}};
    for (uint32_t i = 0; i < stores->count; i++) {
        const FrameStore *store = &stores->stores[i];
        uint32_t address = stores->first_address + 4 * i;
        if (store->is_saving)
            add_saved(&builder, address, store->source);
        else if (store->pc)
            add_slot(&builder, word_slot(&builder, SLOT_OTHER, address,
                                         arena_say(arena, "%s, from line %u",
                                                   register_file_name(store->source),
                                                   own_line_of(machine, store->pc))));
    }
    return fill_gaps(&builder, "");
}
