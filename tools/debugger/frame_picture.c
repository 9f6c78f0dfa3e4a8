// `frame`: draws a stack frame as a box, with its high addresses at the top.

#include "base/encoding.h"
#include "base/sort.h"
#include "mips-sim/debug/debugger/frame_history.h"
#include "mips-sim/debug/register_file.h"
#include "mips-sim/debug/show.h"
#include "mips-sim/machine/access.h"
#include "tools/debugger/commands.h"

typedef struct {
    uint32_t address, size;
    const char *name, *value;
} Slot;

typedef struct {
    Session *session;
    Arena *arena;
    AddressRange range;
    const char *base; // what the offsets count from
    VECTOR(Slot) slots;
    Text text; // of the value being made
} Picture;

// Its value is the picture's text. A slot that is outside the picture, or taken, is left out.
static void add_slot(Picture *picture, uint32_t address, uint32_t size, const char *name) {
    bool is_free =
        size > 0 && range_has(picture->range, address) && size <= picture->range.end - address;
    FOR_EACH (slot, &picture->slots)
        is_free &= address + size <= slot->address || slot->address + slot->size <= address;
    const char *value =
        arena_string(picture->arena, text_string(&picture->text), picture->text.length);
    text_truncate(&picture->text, 0);
    show_text(name, strlen(name), &picture->text);
    if (is_free)
        vector_push(picture->arena, &picture->slots,
                    (Slot){address, size,
                           arena_format(picture->arena, "%s", text_string(&picture->text)), value});
    text_truncate(&picture->text, 0);
}

static uint32_t word_at(const Picture *picture, uint32_t address) {
    uint32_t word = 0;
    access_peek_word(picture->session->machine, address, &word);
    return word;
}

static void show_word_at(Picture *picture, uint32_t address) {
    const Machine *machine = picture->session->machine;
    uint32_t site, word = word_at(picture, address);
    if (machine_call_before(machine, word, &site))
        text_say(&picture->text, "0x%08x, after the call at line %u", word,
                 place_of(machine, site).line);
    else
        value_show(machine, value_at(machine, NULL, address), (Style){.is_brief = true},
                   &picture->text);
}

static void add_saved(Picture *picture, uint32_t address, uint32_t number) {
    show_word_at(picture, address);
    add_slot(picture, address, 4,
             arena_say(picture->arena, "saved %s", register_file_name(number)));
}

static void add_variable(Picture *picture, Scope scope, const AnnotatedVariable *variable) {
    const Machine *machine = picture->session->machine;
    uint32_t address = scope.address + variable->offset;
    Value value = scope_value(machine, scope, variable);
    uint32_t size = value_size(value);
    if (variable->kind == ANNOTATED_REFERENCE) {
        text_format(&picture->text, "0x%08x -> ", value.address);
        size = variable->type->kind == ANNOTATED_OPEN_ARRAY ? 8 : 4;
    }
    value_show(machine, value, (Style){.is_brief = true}, &picture->text);
    add_slot(picture, address, size, variable->name);
}

// Variables of different blocks may share a slot, which then goes to the one in sight.
static void add_variables(Picture *picture, Scope scope, uint32_t line) {
    FOR_EACH (variable, &scope.routine->variables)
        if (variable_is_visible(variable, line))
            add_variable(picture, scope, variable);
    FOR_EACH (variable, &scope.routine->variables)
        if (!variable_is_visible(variable, line)) {
            text_say(&picture->text, "(not in scope)");
            add_slot(picture, scope.address + variable->offset,
                     value_size(scope_value(picture->session->machine, scope, variable)),
                     variable->name);
        }
}

static int compare_slots(const void *first, const void *second) {
    uint32_t left = ((const Slot *)first)->address, right = ((const Slot *)second)->address;
    return (left < right) - (left > right);
}

static void sort_slots(Picture *picture) {
    sort_items(picture->text.context, picture->slots.items, picture->slots.count, sizeof(Slot),
               compare_slots);
}

static void fill_gaps(Picture *picture, const char *name) {
    sort_slots(picture);
    uint32_t top = picture->range.end;
    for (uint32_t i = 0, count = picture->slots.count; i <= count; i++) {
        Slot below = i < count ? picture->slots.items[i] : (Slot){.address = picture->range.start};
        uint32_t start = below.address + below.size;
        text_format(&picture->text,
                    PLURAL(picture->text.context, "%u byte", "%u bytes", top - start), top - start);
        add_slot(picture, start, top - start, name);
        top = below.address;
    }
    sort_slots(picture);
}

static void draw_rule(Text *output, size_t name_width, size_t value_width) {
    text_repeat(output, ' ', sizeof "0x00000000");
    text_append_character(output, '+');
    text_repeat(output, '-', name_width + 2);
    text_append_character(output, '+');
    text_repeat(output, '-', value_width + 2);
    text_append(output, "+\n");
}

static void draw_cell(Text *output, const char *text, size_t width) {
    text_append(output, "| ");
    size_t start = output->length;
    text_append(output, text);
    text_pad(output, start, width + 1);
}

static void draw(Picture *picture) {
    Text *output = &picture->session->output;
    size_t name_width = 0, value_width = 0;
    FOR_EACH (slot, &picture->slots) {
        name_width = MAXIMUM(name_width, utf8_width(slot->name, strlen(slot->name)));
        value_width = MAXIMUM(value_width, utf8_width(slot->value, strlen(slot->value)));
    }
    if (picture->slots.count == 0)
        return session_say(picture->session, "%s", _(output->context, "Its frame is empty."));
    draw_rule(output, name_width, value_width);
    FOR_EACH (slot, &picture->slots) {
        text_format(output, "0x%08x ", slot->address);
        draw_cell(output, slot->name, name_width);
        draw_cell(output, slot->value, value_width);
        text_format(output, "| %u(%s)\n", slot->address - picture->range.start, picture->base);
    }
    draw_rule(output, name_width, value_width);
}

static void draw_globals(Picture *picture, Scope scope) {
    const Machine *machine = picture->session->machine;
    const ImageSymbol *symbol = image_symbol_before(machine->image, scope.address);
    if (!scope.is_known || !symbol)
        return draw(picture);
    session_say(picture->session, "The main program's variables are not on the stack, but at `%s`.",
                symbol->name);
    picture->range = (AddressRange){scope.address, scope.address + symbol->size};
    picture->base = symbol->name;
    add_variables(picture, scope, picture->session->frame.line);
    fill_gaps(picture, _(machine->context, "(temporaries)"));
    draw(picture);
}

static void draw_compiled(Picture *picture) {
    const Frame *frame = &picture->session->frame;
    const AnnotatedRoutine *routine = frame->routine;
    Scope scope = scope_of(picture->session->machine, frame);
    if (!routine->parent)
        return draw_globals(picture, scope);
    if (!frame->is_ready)
        return session_say(picture->session, "%s",
                           _(picture->text.context, "The routine is still making its frame."));
    picture->range = (AddressRange){frame->base, frame->base + routine->frame_size};
    FOR_EACH (saved, &routine->saved)
        add_saved(picture, frame->base + saved->offset, saved->number);
    if (routine->has_link) {
        uint32_t link = scope.address + routine->link_offset;
        text_say(&picture->text, "0x%08x, the variables of %.100s", word_at(picture, link),
                 routine->parent->name);
        add_slot(picture, link, 4, _(picture->text.context, "static link"));
    }
    add_variables(picture, scope, frame->line);
    text_format(&picture->text,
                PLURAL(picture->text.context, "%u byte", "%u bytes", routine->variables_offset),
                routine->variables_offset);
    add_slot(picture, frame->base, routine->variables_offset,
             _(picture->text.context, "(for its calls)"));
    fill_gaps(picture, _(picture->text.context, "(temporaries)"));
    draw(picture);
}

static void draw_assembly(Picture *picture) {
    Session *session = picture->session;
    FrameHistory history = frame_history(picture->arena, &session->traveller, &session->frame);
    picture->range = history.range;
    for (uint32_t i = 0; i < history.store_count; i++) {
        const FrameStore *store = &history.stores[i];
        uint32_t address = history.first_address + 4 * i;
        if (store->is_saving) {
            add_saved(picture, address, store->source);
        } else if (store->pc) {
            show_word_at(picture, address);
            add_slot(picture, address, 4,
                     arena_say(picture->arena, "%s, from line %u",
                               register_file_name(store->source),
                               place_of(session->machine, store->pc).line));
        }
    }
    fill_gaps(picture, "");
    draw(picture);
}

void frame_picture_draw(Session *session) {
    Picture picture = {session, &session->scratch, .base = "$sp", .text.context = session->context};
    if (session->frame.routine && session->frame.routine->has_frame)
        draw_compiled(&picture);
    else
        draw_assembly(&picture);
    text_release(&picture.text);
}
