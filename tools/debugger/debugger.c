#include "tools/debugger/debugger.h"

#include "base/host/host.h"
#include "base/status.h"
#include "mips-sim/debug/show.h"
#include "tools/debugger/commands.h"
#include "tools/debugger/prompt.h"

static void start(Session *session, Simulator *simulator, const ToolOptions *options,
                  const Lines *lines, Screen *screen) {
    Machine *machine = simulator_machine(simulator);
    Context *context = machine->context;
    *session = (Session){
        .machine = machine,
        .lines = lines,
        .world = {.simulator = simulator,
                  .screen = screen,
                  .unread.context = context,
                  .shares_input = !options->input_path &&
                                  (!options->commands_path || host_is_terminal(HOST_INPUT))},
        .position = {.format = 'x', .unit = 'w'},
        .breakpoints = {.simulator = simulator,
                        .machine = machine,
                        .problem.context = context,
                        .arena.context = context},
        .traveller = {&session->timeline, &session->breakpoints, &session->line_table, screen},
        .context = context,
        .output.context = context,
        .problem.context = context,
        .scratch.context = context,
        .arena.context = context,
    };
    timeline_start(&session->timeline, simulator, &session->world);
    session->line_table = line_table_build(&session->arena, machine);
    session->frame = frame_innermost(machine);
}

static void release(Session *session) {
    timeline_release(&session->timeline);
    breakpoints_release(&session->breakpoints);
    world_release(&session->world);
    text_release(&session->output);
    text_release(&session->problem);
    arena_release(&session->scratch);
    arena_release(&session->arena);
}

// Our words start on a line of their own, after all that the program has printed.
static void flush(Session *session) {
    world_pause(&session->world);
    if (session->world.is_in_mid_line || (host_is_interrupted() && host_is_terminal(HOST_OUTPUT)))
        putchar('\n');
    session->world.is_in_mid_line = false;
    fputs(text_string(&session->output), stdout);
    text_truncate(&session->output, 0);
    session->is_over |= fflush(stdout) != 0;
    screen_redraw(session->world.screen);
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
        show_text(text_string(&session->problem), session->problem.length, &session->output);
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

static SimulatorResult conclude(Session *session, Diagnostics *diagnostics) {
    const MachineState *state = &session->machine->state;
    SimulatorResult result = {.instructions = state->instructions, .cycles = state->cycles};
    if (state->ending == ENDING_HOST_ERROR)
        return simulator_finish(session->world.simulator);
    if (ferror(stdout))
        report_file_error(diagnostics, "mips-sim", "cannot write to standard output");
    else if (state->ending == ENDING_LIMIT)
        result.status = STATUS_LIMIT;
    return result;
}

SimulatorResult debugger_run(Simulator *simulator, const ToolOptions *options, const Lines *lines,
                             Screen *screen, Diagnostics *diagnostics) {
    Session session;
    start(&session, simulator, options, lines, screen);
    const char *path = options->commands_path, *problem = NULL;
    const Source *script = path ? source_read(&session.arena, path, &problem) : NULL;
    host_catch_interrupts(HOST_CATCH_CONTROL_C);
    if (script)
        execute_script(&session, script);
    else if (path)
        report_file_error(diagnostics, path, "%s", problem);
    else
        execute_typed(&session);
    host_catch_interrupts(HOST_CATCH_NONE);
    SimulatorResult result = conclude(&session, diagnostics);
    release(&session);
    return result;
}
