// `frame`: draws a stack frame as a box, with its high addresses at the top.
#include <string.h>

#include "base/encoding.h"
#include "tools/debugger/commands.h"

// How far back a routine in assembly is replayed, in instructions: a few seconds' worth.
enum { REPLAY_REACH = 1 << 30 };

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

static void draw(const mlc_FrameLayout *layout, Text *output) {
    const mlc_Slot *slots = layout->slots.items, *end = slots + layout->slots.count;
    size_t name_width = 0, value_width = 0;
    for (const mlc_Slot *slot = slots; slot < end; slot++) {
        name_width = MAXIMUM(name_width, utf8_width(slot->value.name, strlen(slot->value.name)));
        value_width =
            MAXIMUM(value_width, utf8_width(slot->value.value, strlen(slot->value.value)));
    }
    draw_rule(output, name_width, value_width);
    for (const mlc_Slot *slot = slots; slot < end; slot++) {
        text_format(output, "0x%08x ", slot->value.address);
        draw_cell(output, slot->value.name, name_width);
        draw_cell(output, slot->value.value, value_width);
        text_format(output, "| %u(%s)\n", (uint32_t)slot->offset, layout->base);
    }
    draw_rule(output, name_width, value_width);
}

void frame_picture_draw(Session *session) {
    mlc_FrameLayout layout;
    session_try(session, mlc_run_frame_layout(session->run, session->level, REPLAY_REACH, &layout));
    if (layout.remark)
        text_format(&session->output, "%s\n", layout.remark);
    if (layout.slots.count > 0)
        draw(&layout, &session->output);
}
