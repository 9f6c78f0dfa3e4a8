#include "tools/debugger/commands.h"

#include <ctype.h>
#include <string.h>

#include "base/suggestion.h"

typedef enum { ONCE, REPEATS, GOES_ON } Repetition; // the last is repeated without its argument

typedef struct {
    const char *name, *short_name;
    CommandAction *action; // NULL in a heading
    Repetition repetition;
    const char *argument, *help; // NULL and NULL if it takes none and is not listed
} Command;

typedef struct {
    const Command *items;
    size_t count;
    const char *prefix;
    bool takes_first_match; // of several that start alike, so that `info p` stays `info program`
} CommandTable;

static CommandAction command_info, command_help, command_quit, command_echo;

// clang-format off
static const Command commands[] = {
    {.help = N_("Running:")},
    {"run",              "r",   command_run,              ONCE,    NULL, N_("start the program afresh")},
    {"start",            NULL,  command_start,            ONCE,    NULL, N_("the same, and stop at its first line")},
    {"continue",         "c",   command_continue,         REPEATS, "[N]", N_("go on to the next breakpoint, or the Nth")},
    {"step",             "s",   command_step,             REPEATS, "[N]", N_("run a line, going into calls")},
    {"next",             "n",   command_next,             REPEATS, "[N]", N_("run a line, with all its calls")},
    {"stepi",            "si",  command_stepi,            REPEATS, "[N]", N_("run one real instruction")},
    {"nexti",            "ni",  command_nexti,            REPEATS, "[N]", N_("the same, with all of a call")},
    {"finish",           "fin", command_finish,           REPEATS, NULL, N_("run until the routine returns")},
    {"advance",          "until", command_advance,        ONCE,    "PLACE", N_("run up to a place")},
    {.help = N_("Going back:")},
    {"reverse-continue", "rc",  command_reverse_continue, REPEATS, "[N]", N_("to the last breakpoint or watched change")},
    {"reverse-step",     "rs",  command_reverse_step,     REPEATS, "[N]", N_("undo a line, going into calls")},
    {"reverse-next",     "rn",  command_reverse_next,     REPEATS, "[N]", N_("undo a line, with all its calls")},
    {"reverse-stepi",    "rsi", command_reverse_stepi,    REPEATS, "[N]", N_("undo one real instruction")},
    {"reverse-nexti",    "rni", command_reverse_nexti,    REPEATS, "[N]", N_("the same, with all of a call")},
    {"reverse-finish",   NULL,  command_reverse_finish,   REPEATS, NULL, N_("back to the call of the routine")},
    {.help = N_("Stopping:")},
    {"break",            "b",   command_break,            ONCE,    "[PLACE] [if X]", N_("stop at LINE, FILE:LINE, NAME or *ADDRESS")},
    {"tbreak",           NULL,  command_tbreak,           ONCE,    "[PLACE] [if X]", N_("the same, once only")},
    {"watch",            NULL,  command_watch,            ONCE,    "X [if X]", N_("stop when a variable or a register changes")},
    {"condition",        NULL,  command_condition,        ONCE,    "N [X]", N_("change or drop the condition of number N")},
    {"delete",           "d",   command_delete,           ONCE,    "[N...]", N_("remove these breakpoints or watches, or all")},
    {"clear",            NULL,  command_clear,            ONCE,    "[PLACE]", N_("remove the breakpoints at a place")},
    {"disable",          "dis", command_disable,          ONCE,    "[N...]", N_("keep them, but do not stop")},
    {"enable",           NULL,  command_enable,           ONCE,    "[N...]", N_("stop at them again")},
    {.help = N_("Looking:")},
    {"print",            "p",   command_print,            ONCE,    "[/F] X", N_("show a value, such as t[i].x or $t0")},
    {"display",          NULL,  command_display,          ONCE,    "[/F] [X]", N_("show a value at each stop")},
    {"undisplay",        NULL,  command_undisplay,        ONCE,    "[N]", N_("no longer show that one, or any")},
    {"set",              NULL,  command_set,              ONCE,    "X = X", N_("change a variable, a register or memory")},
    {"x",                NULL,  command_examine,          GOES_ON, "[/NFU] ADDRESS", N_("show N units of memory: x/4dw table")},
    {"info",             "i",   command_info,             ONCE,    "TOPIC", N_("registers, locals, breakpoints and more")},
    {"backtrace",        "bt",  command_backtrace,        ONCE,    "[N]", N_("list the calls that led here")},
    {"where",            NULL,  command_backtrace,        ONCE,    "[N]", NULL},
    {"up",               NULL,  command_up,               REPEATS, "[N]", N_("look at the caller")},
    {"down",             NULL,  command_down,             REPEATS, "[N]", N_("look at the routine that it called")},
    {"frame",            "f",   command_frame,            ONCE,    "[N]", N_("draw the stack frame, or that of call N")},
    {"list",             "l",   command_list,             GOES_ON, "[PLACE[,LINE]]", N_("show the source")},
    {"disassemble",      NULL,  command_disassemble,      ONCE,    "[PLACE]", N_("show the real instructions")},
    {.help = N_("Other:")},
    {"keypad",           NULL,  command_keypad,           ONCE,    "KEYS", N_("press these keys of the Digital Lab Sim")},
    {"echo",             NULL,  command_echo,             ONCE,    "TEXT", N_("write a line, for a script")},
    {"help",             "h",   command_help,             ONCE,    "[COMMAND]", N_("show this help, or a part of it")},
    {"quit",             "q",   command_quit,             ONCE,    NULL, N_("leave the debugger")},
    {"exit",             NULL,  command_quit,             ONCE,    NULL, NULL},
};

static const Command topics[] = {
    {"registers",   "r",  info_registers,   ONCE, "[NAME...]", N_("the general registers, or those named")},
    {"float",       NULL, info_float,       ONCE, NULL, N_("the floating-point registers")},
    {"locals",      NULL, info_locals,      ONCE, NULL, N_("the routine's parameters and variables")},
    {"args",        NULL, info_args,        ONCE, NULL, N_("its parameters only")},
    {"breakpoints", "b",  info_breakpoints, ONCE, NULL, N_("the breakpoints and the watches")},
    {"watchpoints", NULL, info_breakpoints, ONCE, NULL, NULL},
    {"frame",       "f",  command_frame,    ONCE, NULL, NULL},
    {"stack",       "s",  command_backtrace, ONCE, NULL, NULL},
    {"program",     NULL, info_program,     ONCE, NULL, N_("how many instructions and cycles have run")},
    {"pipeline",    NULL, info_pipeline,    ONCE, NULL, N_("the last instructions in the pipeline")},
    {"cache",       NULL, info_cache,       ONCE, "[dcache|icache|l2]", N_("the blocks in a cache, and its last access")},
    {"predictor",   NULL, info_predictor,   ONCE, NULL, N_("its table, and its last guess")},
    {"timing",      NULL, info_timing,      ONCE, NULL, N_("the stalls, wrong guesses and misses so far")},
    {"digits",      NULL, info_digits,      ONCE, NULL, N_("the two digits of the Digital Lab Sim")},
};
// clang-format on

static const CommandTable all_commands = {commands, COUNT_OF(commands), "", false};
static const CommandTable all_topics = {topics, COUNT_OF(topics), "info ", true};

// A command's word ends where its argument plainly starts, as in `x/4` and `p$t0`.
static const char *take_word(Arena *arena, const char **line) {
    const char *start = *line + strspn(*line, " \t"), *end = start;
    while (isalpha((uint8_t)*end) || (uint8_t)*end >= 0x80 ||
           (*end == '-' && isalpha((uint8_t)end[1])))
        end++;
    if (end == start)
        end += strcspn(start, " \t");
    *line = end + strspn(end, " \t");
    return arena_string(arena, start, end - start);
}

// By its name, its short name, or a start that no other shares; `*other_match` is one that shares
// it.
static const Command *find(const CommandTable *table, const char *word,
                           const Command **other_match) {
    const Command *found = NULL;
    *other_match = NULL;
    for (const Command *command = table->items; command < table->items + table->count; command++) {
        if (!command->action)
            continue;
        if (strcmp(command->name, word) == 0 ||
            (command->short_name && strcmp(command->short_name, word) == 0)) {
            *other_match = NULL;
            return command;
        }
        if (*word && strncmp(command->name, word, strlen(word)) == 0 && !*other_match)
            *(found ? other_match : &found) = command;
    }
    *other_match = table->takes_first_match ? NULL : *other_match;
    return found;
}

static const Command *find_or_refuse(Session *session, const CommandTable *table,
                                     const char *word) {
    const Command *other_match, *command = find(table, word, &other_match);
    if (command && !other_match)
        return command;
    Suggestion suggestion = {.word = word};
    for (size_t i = 0; i < table->count; i++)
        if (table->items[i].action)
            suggestion_consider(&suggestion, table->items[i].name);
    const char *whole = arena_format(&session->scratch, "%s%.40s", table->prefix, word);
    if (command)
        session_refuse(session, "`%s` could be `%s` or `%s`", whole, command->name,
                       other_match->name);
    else if (suggestion.best)
        session_refuse(session, "there is no command `%s`; did you mean `%s%s`?", whole,
                       table->prefix, suggestion.best);
    else
        session_refuse(session, "there is no command `%s`; `help` lists them", whole);
    return NULL;
}

static bool execute(Session *session, const CommandTable *table, const char *line) {
    const Command *command = find_or_refuse(session, table, take_word(&session->scratch, &line));
    if (!command)
        return false;
    if (*line && !command->argument)
        return session_refuse(session, "`%s%s` takes nothing after it", table->prefix,
                              command->name);
    return command->action(session, line);
}

bool commands_execute(Session *session, const char *line) {
    return execute(session, &all_commands, line);
}

const char *commands_repetition(Session *session, const char *line) {
    const char *rest = line, *word = take_word(&session->scratch, &rest);
    const Command *other_match, *command = find(&all_commands, word, &other_match);
    if (!command || other_match || command->repetition == ONCE)
        return NULL;
    return command->repetition == REPEATS
               ? line
               : arena_format(&session->scratch, "%s%.*s", word,
                              *rest == '/' ? (int)strcspn(rest, " \t") : 0, rest);
}

static void describe(Session *session, const char *prefix, const Command *command) {
    enum { USAGE_WIDTH = 32 };
    Text *output = &session->output;
    size_t start = output->length;
    if (command->action) {
        text_format(output, "  %s%s", prefix, command->name);
        if (command->short_name && !*prefix)
            text_format(output, ", %s", command->short_name);
        if (command->argument)
            text_format(output, " %s", command->argument);
        text_pad(output, start, USAGE_WIDTH);
    }
    session_say(session, "%s", _(session->context, command->help));
}

static void describe_all(Session *session, const CommandTable *table, CommandAction *only) {
    for (const Command *command = table->items; command < table->items + table->count; command++)
        if (command->help && (!only || command->action == only))
            describe(session, table->prefix, command);
}

static void explain_formats(Session *session) {
    session_say(
        session, "%s",
        _(session->context,
          "A format F is d decimal, u unsigned, x hexadecimal, o octal, t binary, c character,\n"
          "f float, a address or s string; x also has i, instruction. A unit U is b byte,\n"
          "h half, w word or g double."));
}

static bool command_help(Session *session, const char *argument) {
    if (!*argument) {
        describe_all(session, &all_commands, NULL);
        session_say(
            session, "%s",
            _(session->context,
              "X is an expression. An empty line repeats a step. Ctrl-C stops the program."));
        return true;
    }
    const Command *command =
        find_or_refuse(session, &all_commands, take_word(&session->scratch, &argument));
    if (!command)
        return false;
    describe_all(session, &all_commands, command->action);
    if (command->action == command_info)
        describe_all(session, &all_topics, NULL);
    if (command->argument && strchr(command->argument, '/'))
        explain_formats(session);
    return true;
}

static bool command_info(Session *session, const char *argument) {
    if (*argument)
        return execute(session, &all_topics, argument);
    describe_all(session, &all_topics, NULL);
    return true;
}

static bool command_quit(Session *session, const char *argument) {
    (void)argument;
    return session->is_over = true;
}

// gdb's scripts end such a line with `\n`, which is taken as said.
static bool command_echo(Session *session, const char *argument) {
    size_t length = strlen(argument);
    length -= length >= 2 && strcmp(argument + length - 2, "\\n") == 0 ? 2 : 0;
    session_say(session, "%.*s", (int)length, argument);
    return true;
}

static Expected list_words(Arena *arena, const CommandTable *table, CommandWords *words) {
    for (size_t i = 0; i < table->count; i++)
        if (table->items[i].action)
            vector_push(arena, words, table->items[i].name);
    return EXPECTED_WORD;
}

Expected commands_expected(Arena *arena, const char *before, CommandWords *words) {
    const Command *other_match,
        *command = find(&all_commands, take_word(arena, &before), &other_match);
    if (!command || command->action == command_help)
        return list_words(arena, &all_commands, words);
    if (command->action == command_info && !*before)
        return list_words(arena, &all_topics, words);
    if (!command->argument)
        return EXPECTED_NOTHING;
    return !*before && strstr(command->argument, "PLACE") ? EXPECTED_PLACE : EXPECTED_EXPRESSION;
}
