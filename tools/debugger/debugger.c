#include "tools/debugger/debugger.h"

#include <string.h>

#include "base/quotation.h"
#include "base/status.h"
#include "tools/debugger/commands.h"
#include "tools/debugger/prompt.h"

// The debugger's output starts on a line of its own, after all that the program has printed.
static void flush(Session *session) {
    ProgramIo *io = session->io;
    terminal_leave_raw_mode(io->terminal);
    if (io->is_in_mid_line || (host_is_interrupted() && host_is_terminal(HOST_OUTPUT)))
        putchar('\n');
    io->is_in_mid_line = false;
    fputs(text_string(&session->output), stdout);
    text_truncate(&session->output, 0);
    session->is_over |= fflush(stdout) != 0;
    screen_redraw(io->screen);
}

static const char *trimmed(Arena *arena, const char *line, size_t length) {
    for (; length > 0 && (uint8_t)*line <= ' '; length--)
        line++;
    while (length > 0 && (uint8_t)line[length - 1] <= ' ')
        length--;
    return arena_string(arena, line, length);
}

// `origin` goes before an error. One ends its command, and no more.
static void execute(Session *session, const char *line, const char *origin) {
    if (!*line || *line == '#')
        return;
    if (session->echoes_commands) {
        session_say(session, PROMPT "%s", line);
        flush(session);
    }
    if (!commands_execute(session, line)) {
        text_format(&session->output, "%s%s: ", origin, _(session->context, "error"));
        quotation_append(text_string(&session->problem), session->problem.length, QUOTATION_LINE,
                         &session->output);
        text_append_character(&session->output, '\n');
    }
    text_truncate(&session->problem, 0);
    flush(session);
}

static void execute_script(Session *session, const Source *script) {
    for (uint32_t number = 1; number <= script->line_starts.count && !session->is_over; number++) {
        Span line = source_line(script, number);
        host_clear_interrupt();
        execute(session,
                trimmed(&session->scratch, script->text + line.start, line.end - line.start),
                arena_format(&session->scratch, "%s:%u: ", script->name, number));
        arena_release(&session->scratch);
    }
}

static void greet(Session *session) {
    session_say(
        session, "%s",
        _(session->context, "Type `run` or `start` to begin, and `help` for the other commands."));
    flush(session);
}

static void execute_typed(Session *session) {
    bool is_typed = host_is_terminal(HOST_INPUT);
    Text typed = {.context = session->context}, repetition = {.context = session->context};
    Prompt *prompt = prompt_create(session);
    if (is_typed)
        greet(session);
    while (!session->is_over && prompt_read(prompt, &typed)) {
        const char *line = trimmed(&session->scratch, text_string(&typed), typed.length);
        if (*line) {
            text_truncate(&repetition, 0);
            text_append(&repetition, commands_repetition(session, line) ?: "");
        }
        execute(session, *line || !is_typed ? line : text_string(&repetition), "");
        arena_release(&session->scratch);
    }
    prompt_destroy(prompt);
    text_release(&typed);
    text_release(&repetition);
}

static mlc_Stop conclude(const Session *session, Diagnostics *diagnostics) {
    mlc_History history = mlc_run_history(session->run);
    bool is_at_limit = history.has_ended && session->stop.kind == MLC_STOP_LIMIT;
    if (ferror(stdout) && !(is_at_limit && session->stop.status == STATUS_ERROR))
        report_file_error(diagnostics, "mips-sim", "cannot write to standard output");
    return (mlc_Stop){is_at_limit ? MLC_STOP_LIMIT : MLC_STOP_EXIT, history.now, history.cycles,
                      .status = is_at_limit ? session->stop.status : 0};
}

mlc_Stop debugger_session(mlc_Context *library, mlc_Run *run, ProgramIo *io, const char *script,
                          Diagnostics *diagnostics) {
    Context *context = diagnostics->arena.context;
    Session session = {context,
                       library,
                       run,
                       io,
                       .position = {.format = 'x', .unit = 'w'},
                       .output.context = context,
                       .problem.context = context,
                       .scratch.context = context,
                       .arena.context = context};
    const char *problem = NULL;
    const Source *commands = script ? source_read(&session.arena, script, &problem) : NULL;
    host_catch_interrupts(HOST_CATCH_CONTROL_C);
    if (commands)
        execute_script(&session, commands);
    else if (script)
        report_file_error(diagnostics, script, "%s", problem);
    else
        execute_typed(&session);
    host_catch_interrupts(HOST_CATCH_NONE);
    mlc_Stop end = conclude(&session, diagnostics);
    text_release(&session.output);
    text_release(&session.problem);
    arena_release(&session.scratch);
    arena_release(&session.arena);
    return end;
}
