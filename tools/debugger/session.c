#include "tools/debugger/session.h"

#include <stdlib.h>
#include <string.h>

#include "base/host/host.h"
#include "base/quotation.h"

bool session_refuse(Session *session, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_say_list(&session->problem, format, arguments);
    va_end(arguments);
    return false;
}

bool session_try(Session *session, mlc_Status status) {
    if (status == MLC_NO_MEMORY)
        context_out_of_memory(session->context);
    return status == MLC_OK;
}

bool session_accept(Session *session, mlc_Status status) {
    return session_try(session, status) ||
           session_refuse(session, "%s", mlc_refusal(session->library));
}

void session_say(Session *session, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_say_list(&session->output, format, arguments);
    va_end(arguments);
    text_append_character(&session->output, '\n');
}

const char *session_keep(Session *session, const char *text) {
    return arena_string(&session->scratch, text, strlen(text));
}

bool session_count(Session *session, const char *text, uint32_t usual, uint32_t *count) {
    bool is_number = !text[strspn(text, "0123456789")];
    unsigned long long number = is_number ? strtoull(text, NULL, 10) : 0;
    *count = *text ? (uint32_t)number : usual;
    return !*text || (number > 0 && number <= INT32_MAX) ||
           session_refuse(session, "`%.40s` is not a whole number from 1 to %d", text, INT32_MAX);
}

mlc_Frame session_frame(Session *session) {
    mlc_Frames frames;
    session_try(session, mlc_run_frames(session->run, session->level, 1, &frames, NULL));
    mlc_Frame frame = frames.items[0];
    frame.name = session_keep(session, frame.name);
    frame.call = session_keep(session, frame.call);
    frame.place.file = session_keep(session, frame.place.file);
    return frame;
}

uint32_t session_frame_count(Session *session) {
    mlc_Frames none;
    uint32_t total;
    session_try(session, mlc_run_frames(session->run, 0, 0, &none, &total));
    return total;
}

static void show_line(Session *session, const char *indentation, mlc_Line line) {
    const char *name = host_path_name(line.range.file);
    text_append(&session->output, indentation);
    quotation_append(name, strlen(name), QUOTATION_LINE, &session->output);
    text_format(&session->output, ":%u | %s\n", line.range.start.line, line.text);
}

void session_show_line(Session *session, uint32_t address) {
    mlc_CodeLine code;
    session_try(session, mlc_run_line_at(session->run, address, &code));
    if (code.macro_use.range.file)
        show_line(session, "", code.macro_use);
    show_line(session, code.macro_use.range.file ? "    " : "", code.line);
}

bool session_show_instruction(Session *session, uint32_t address) {
    enum { ADDRESS_WIDTH = 30 };
    Text *output = &session->output;
    bool is_next =
        address == mlc_run_registers(session->run).pc && !mlc_run_history(session->run).has_ended;
    mlc_Value instruction;
    if (!session_accept(session, mlc_run_examine(session->run, address, 4, 'i', &instruction)))
        return false;
    text_append(output, is_next ? "=> " : "   ");
    size_t start = output->length;
    text_append(output, instruction.name);
    text_pad(output, start, ADDRESS_WIDTH);
    text_format(output, "%s\n", instruction.value);
    return true;
}

// One that means nothing in this frame is passed over, as in gdb.
void session_show_display(Session *session, const AutoDisplay *display) {
    mlc_Value value;
    if (session_try(session, mlc_run_evaluate(session->run, session->level, display->expression,
                                              display->format, &value)))
        text_format(&session->output, "%u: %s = %s\n", display->number, value.name, value.value);
}
