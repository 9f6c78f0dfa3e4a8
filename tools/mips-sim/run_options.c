#include "tools/mips-sim/run_options.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/host/host.h"
#include "base/messages.h"
#include "tools/mips-sim/lab_text.h"

typedef enum {
    OPTION_STATS,
    OPTION_PRINT,
    OPTION_DUMP,
    OPTION_MAX_STEPS,
    OPTION_MAX_OUTPUT,
    OPTION_TIMEOUT,
    OPTION_HEAP,
    OPTION_STACK,
    OPTION_ALLOW_FILES,
    OPTION_NO_FILES,
    OPTION_SEED,
    OPTION_ENGINE,
    OPTION_DIALECT,
    OPTION_DELAYED_BRANCHES,
    OPTION_DELAYED_LOADS,
    OPTION_SELF_MODIFYING,
    OPTION_INPUT,
    OPTION_DEBUG,
    OPTION_COMMANDS,
    OPTION_CHECK,
    OPTION_TRACE,
    OPTION_TRACE_FORMAT,
    OPTION_TRACE_OUT,
    OPTION_MIX,
    OPTION_PROFILE,
    OPTION_PROFILE_OUT,
    OPTION_BITMAP,
    OPTION_BITMAP_OUT,
    OPTION_PIPELINE,
    OPTION_PREDICTOR,
    OPTION_DCACHE,
    OPTION_ICACHE,
    OPTION_L2,
    OPTION_DIAGRAM,
    OPTION_DIAGRAM_OUT,
    OPTION_CACHE_SWEEP,
    OPTION_SWEEP_OUT,
    OPTION_STATS_OUT,
    OPTION_DISPLAY_DELAY,
    OPTION_KEYPAD,
    OPTION_DIGITS,
    OPTION_COUNT,
} RunOption;

enum { TOOL = NEEDS_RUN | NEEDS_MIPS | NEEDS_ONE_RUN };
enum {
    TIMING = TOOL | OPTION_NEEDS_LONGER_PREFIX,
    MODEL = TIMING | OPTION_LAST_COUNTS | OPTION_ARGUMENT_IS_OPTIONAL
};

// clang-format off
static const OptionRow rows[OPTION_COUNT] = {
    [OPTION_STATS]            = {"stats", NULL, 0, NEEDS_RUN, N_("count instructions and cycles")},
    [OPTION_PRINT]            = {"print", "REG|FROM-TO", 0, NEEDS_RUN | NEEDS_MIPS, N_("show a register or memory at the end")},
    [OPTION_DUMP]             = {"dump", "SEGMENT FORMAT FILE", 0, NEEDS_MIPS | NEEDS_ONE_RUN, N_("write text, data, ktext or kdata, at the end")},
    [OPTION_MAX_STEPS]        = {"max-steps", "N", 0, 0, N_("stop after N instructions")},
    [OPTION_MAX_OUTPUT]       = {"max-output", "BYTES", 0, 0, N_("stop after so much output")},
    [OPTION_TIMEOUT]          = {"timeout", "SECONDS", 0, 0, N_("stop after so much time")},
    [OPTION_HEAP]             = {"heap", "BYTES", 0, 0, N_("the most that the heap may take (512M)")},
    [OPTION_STACK]            = {"stack", "BYTES", 0, 0, N_("the most that the stack may take (64M)")},
    [OPTION_ALLOW_FILES]      = {"allow-files", "DIR", 0, NEEDS_MIPS | NEEDS_FILES, N_("let the program open files under DIR too")},
    [OPTION_NO_FILES]         = {"no-files", NULL, 0, NEEDS_MIPS, N_("let the program open no file")},
    [OPTION_SEED]             = {"seed", "N", 0, NEEDS_RUN | NEEDS_MIPS, N_("make the random numbers the same on each run")},
    [OPTION_ENGINE]           = {"engine", "interpreter|native", 0, NEEDS_RUN | NEEDS_MIPS, N_("what runs the program (the fastest here)")},
    [OPTION_DIALECT]          = {"dialect", "spim|mars", 0, NEEDS_MIPS, N_("whom to follow where they disagree (guessed)")},
    [OPTION_DELAYED_BRANCHES] = {"delayed-branches", NULL, 0, NEEDS_MIPS | CHANGES_CODE, N_("run the instruction that follows a branch")},
    [OPTION_DELAYED_LOADS]    = {"delayed-loads", NULL, 0, NEEDS_RUN | NEEDS_MIPS, N_("make a loaded value arrive one instruction late")},
    [OPTION_SELF_MODIFYING]   = {"self-modifying", NULL, 0, NEEDS_RUN | NEEDS_MIPS, N_("let the program write to its code")},
    [OPTION_INPUT]            = {"input", "FILE", 0, NEEDS_RUN | NEEDS_ONE_RUN | OPTION_LAST_COUNTS, N_("give the program this file as its input")},
    [OPTION_DEBUG]            = {"debug", NULL, 0, TOOL, N_("step through the program, forwards and backwards")},
    [OPTION_COMMANDS]         = {"commands", "FILE", 0, TOOL | OPTION_LAST_COUNTS, N_("run the debugger on a script of commands")},
    [OPTION_CHECK]            = {"check", NULL, 0, NEEDS_RUN | NEEDS_MIPS, N_("warn of unset values and broken conventions")},
    [OPTION_TRACE]            = {"trace", NULL, 0, NEEDS_RUN | NEEDS_ONE_RUN, N_("show each instruction, with what it wrote")},
    [OPTION_TRACE_FORMAT]     = {"trace-format", "text|din|writes", 0, TOOL | OPTION_LAST_COUNTS | OPTION_NEEDS_LONGER_PREFIX, N_("trace for people, for Dinero, or to check a CPU")},
    [OPTION_TRACE_OUT]        = {"trace-out", "FILE", 0, TOOL | OPTION_LAST_COUNTS | OPTION_NEEDS_LONGER_PREFIX, N_("write the trace to FILE")},
    [OPTION_MIX]              = {"mix", NULL, 0, TOOL | OPTION_NEEDS_LONGER_PREFIX, N_("count instructions by format and by kind")},
    [OPTION_PROFILE]          = {"profile", NULL, 0, TOOL, N_("show the cycles by routine, line and instruction")},
    [OPTION_PROFILE_OUT]      = {"profile-out", "FILE", 0, TOOL | OPTION_LAST_COUNTS, N_("write the profile for KCachegrind")},
    [OPTION_BITMAP]           = {"bitmap", "WIDTHxHEIGHT[@ADDRESS]", 0, TOOL | OPTION_LAST_COUNTS, N_("show that memory as a picture, in the terminal")},
    [OPTION_BITMAP_OUT]       = {"bitmap-out", "FILE.png", 0, TOOL | OPTION_LAST_COUNTS, N_("save the last picture")},
    [OPTION_PIPELINE]         = {"pipeline", "KEY=VALUE,...", 0, MODEL, N_("time the run on a pipeline of five stages")},
    [OPTION_PREDICTOR]        = {"predictor", "KIND[,entries=N]", 0, TIMING | OPTION_LAST_COUNTS, N_("guess the branches: taken, 1-bit, 2-bit, gshare...")},
    [OPTION_DCACHE]           = {"dcache", "KEY=VALUE,...", 0, MODEL, N_("count the hits and misses of a data cache")},
    [OPTION_ICACHE]           = {"icache", "KEY=VALUE,...", 0, MODEL, N_("the same for an instruction cache")},
    [OPTION_L2]               = {"l2", "KEY=VALUE,...", 0, MODEL, N_("the same for a second level behind those")},
    [OPTION_DIAGRAM]          = {"diagram", "FROM-TO", 0, MODEL | OPTION_MAY_TAKE_RANGE, N_("chart these instructions in the pipeline (1-50)")},
    [OPTION_DIAGRAM_OUT]      = {"diagram-out", "FILE", 0, TIMING | OPTION_LAST_COUNTS, N_("write that chart as .svg, .tex, .csv or .txt")},
    [OPTION_CACHE_SWEEP]      = {"cache-sweep", "KEY=A..B", 0, TIMING, N_("give the miss rate for each size, block or ways")},
    [OPTION_SWEEP_OUT]        = {"cache-sweep-out", "FILE", 0, TIMING | OPTION_LAST_COUNTS, N_("write those rates as .svg, .csv or .txt")},
    [OPTION_STATS_OUT]        = {"stats-out", "FILE", 0, TIMING | OPTION_LAST_COUNTS, N_("write all the counts as JSON, also by line")},
    [OPTION_DISPLAY_DELAY]    = {"display-delay", "N", 0, NEEDS_RUN | NEEDS_MIPS | OPTION_NEEDS_LONGER_PREFIX, N_("keep the display busy for N instructions a byte")},
    [OPTION_KEYPAD]           = {"keypad", "KEYS", 0, NEEDS_RUN | NEEDS_MIPS | OPTION_LAST_COUNTS | OPTION_NEEDS_LONGER_PREFIX, N_("press these keys of the Digital Lab Sim")},
    [OPTION_DIGITS]           = {"digits", NULL, 0, TOOL | OPTION_NEEDS_LONGER_PREFIX, N_("list each change of its two digits")},
};
// clang-format on

RunOptions run_options_default(Context *context) {
    return (RunOptions){.simulator = {MLC_ENGINE_NATIVE, .heap_size = MLC_DEFAULT_HEAP_SIZE,
                                      .stack_size = MLC_DEFAULT_STACK_SIZE},
                        .arena.context = context};
}

void run_options_release(RunOptions *options) {
    arena_release(&options->arena);
}

void run_options_add(OptionReader *reader, uint32_t first_code) {
    option_reader_add(reader, rows, OPTION_COUNT, first_code);
}

bool run_options_check(const RunOptions *options, OptionReader *reader) {
    const OptionLack lack = {NEEDS_FILES, options->simulator.forbids_files, true,
                             N_("`%s` has no effect with `--no-files`")};
    return option_reader_check(reader, &lack, 1) &&
           tools_agree(&options->tools, reader->words.problem);
}

void run_options_help(Text *output) {
    option_table_help(rows, OPTION_COUNT, output);
}

// Else `.space` would be a way round the limit on the heap.
bool run_options_admit(const RunOptions *options, const mlc_Program *program, Text *problem) {
    uint64_t size = mlc_program_facts(program).static_size;
    uint64_t limit = MAXIMUM(options->simulator.heap_size, LEAST_STATIC_DATA_LIMIT);
    if (!options->bounds_static_data || size <= limit)
        return true;
    text_say(problem,
             "%s: stopped: the static data takes %llu bytes, and the limit is %llu (`--heap`)\n",
             options->simulator.program_name, (unsigned long long)size, (unsigned long long)limit);
    return false;
}

static bool add_inspection(RunOptions *options, const char *argument, Text *problem) {
    Inspection inspection;
    if (!inspection_parse(argument, &inspection)) {
        text_say(problem,
                 "`--print` takes a register, or word addresses such as "
                 "`0x10010000-0x1001000c`, not `%s`",
                 argument);
        return false;
    }
    vector_push(&options->arena, &options->inspections, inspection);
    return true;
}

static bool set_timeout(mlc_RunOptions *options, const char *argument, Text *problem) {
    char *end;
    double seconds = strtod(argument, &end);
    if (*end || !(seconds > 0 && seconds <= 1e9)) {
        text_say(problem, "`--timeout` takes a number of seconds above 0, not `%s`", argument);
        return false;
    }
    options->time_limit_milliseconds = (uint64_t)ceil(seconds * 1000);
    return true;
}

static bool set_limit(const char *option, const char *argument, uint64_t *limit, Text *problem) {
    if (!option_read_amount(option, argument, INT64_MAX, limit, problem))
        return false;
    *limit = *limit ?: (uint64_t)MLC_ZERO_LIMIT;
    return true;
}

static bool set_size(const char *option, const char *argument, uint32_t *size, Text *problem) {
    uint64_t amount;
    if (!option_read_amount(option, argument, UINT64_C(2) << 30, &amount, problem))
        return false;
    *size = (uint32_t)amount;
    return true;
}

static bool allow_directory(RunOptions *options, const char *directory, Text *problem) {
    if (!host_is_folder(directory)) {
        text_say(problem, "`--allow-files` takes a directory, and `%s` is none", directory);
        return false;
    }
    vector_push(&options->arena, &options->allowed_directories, directory);
    options->includes.allowed_directories = options->allowed_directories.items;
    options->includes.allowed_directory_count = options->allowed_directories.count;
    return true;
}

static bool set_seed(mlc_RunOptions *options, const char *argument, Text *problem) {
    char *end;
    errno = 0;
    options->seed = strtoll(argument, &end, 10);
    options->has_seed = *argument && !*end && !errno;
    if (!options->has_seed)
        text_say(problem, "`%s` takes a whole number, not `%s`", "--seed", argument);
    return options->has_seed;
}

static bool set_engine(RunOptions *options, const char *argument, Text *problem) {
    uint32_t index;
    if (!option_read_choice("--engine", argument, rows[OPTION_ENGINE].argument, &index, problem))
        return false;
    options->requires_native = index == 1;
    options->simulator.engine = index == 1 ? MLC_ENGINE_NATIVE : MLC_ENGINE_INTERPRETER;
    return true;
}

static bool set_dialect(mlc_AssemblyOptions *options, const char *argument, Text *problem) {
    uint32_t index;
    if (!option_read_choice("--dialect", argument, rows[OPTION_DIALECT].argument, &index, problem))
        return false;
    options->dialect = index == 0 ? MLC_DIALECT_SPIM : MLC_DIALECT_MARS;
    return true;
}

static bool set_trace_format(RunOptions *options, const char *argument, Text *problem) {
    uint32_t index;
    if (!option_read_choice("--trace-format", argument, rows[OPTION_TRACE_FORMAT].argument, &index,
                            problem))
        return false;
    options->simulator.trace_format = index;
    return options->tools.traces = true;
}

static bool add_dump(RunOptions *options, const char *segment, Words *words) {
    if (words->end - words->next < 2) {
        text_say(words->problem, "`%s` needs more after it", "--dump");
        return false;
    }
    const char *format = *words->next++, *path = *words->next++;
    uint32_t extent, style;
    if (!option_read_choice("--dump", segment, DUMP_SEGMENTS, &extent, words->problem) ||
        !option_read_choice("--dump", format, DUMP_FORMATS, &style, words->problem))
        return false;
    vector_push(&options->arena, &options->dumps,
                (Dump){.extent = extent, .format = style, .path = path});
    return true;
}

bool run_options_apply(RunOptions *options, uint32_t index, const char *argument, Words *words) {
    Text *problem = words->problem;
    mlc_RunOptions *simulator = &options->simulator;
    ToolOptions *tools = &options->tools;
    char name[32];
    snprintf(name, sizeof name, "--%s", rows[index].name);
    switch ((RunOption)index) {
    case OPTION_STATS: options->shows_statistics = true; break;
    case OPTION_PRINT: return add_inspection(options, argument, problem);
    case OPTION_DUMP: return add_dump(options, argument, words);
    case OPTION_MAX_STEPS: return set_limit(name, argument, &simulator->step_limit, problem);
    case OPTION_MAX_OUTPUT: return set_limit(name, argument, &simulator->output_limit, problem);
    case OPTION_TIMEOUT: return set_timeout(simulator, argument, problem);
    case OPTION_HEAP:
        options->bounds_static_data = true;
        return set_size(name, argument, &simulator->heap_size, problem);
    case OPTION_STACK: return set_size(name, argument, &simulator->stack_size, problem);
    case OPTION_ALLOW_FILES: return allow_directory(options, argument, problem);
    case OPTION_NO_FILES: simulator->forbids_files = options->includes.forbids_files = true; break;
    case OPTION_SEED: return set_seed(simulator, argument, problem);
    case OPTION_ENGINE: return set_engine(options, argument, problem);
    case OPTION_DIALECT: return set_dialect(&options->assembly, argument, problem);
    case OPTION_DELAYED_BRANCHES:
        simulator->has_delayed_branches = options->assembly.has_delayed_branches = true;
        break;
    case OPTION_DELAYED_LOADS: simulator->has_delayed_loads = true; break;
    case OPTION_SELF_MODIFYING: simulator->is_self_modifying = true; break;
    case OPTION_INPUT: tools->input_path = argument; break;
    case OPTION_DEBUG: tools->debugs = true; break;
    case OPTION_COMMANDS:
        tools->debugs = true;
        tools->commands_path = argument;
        break;
    case OPTION_CHECK: tools->checks = true; break;
    case OPTION_TRACE: tools->traces = true; break;
    case OPTION_TRACE_FORMAT: return set_trace_format(options, argument, problem);
    case OPTION_TRACE_OUT:
        tools->traces = true;
        tools->trace_path = argument;
        break;
    case OPTION_MIX: tools->shows_mix = true; break;
    case OPTION_PROFILE: tools->shows_profile = true; break;
    case OPTION_PROFILE_OUT: tools->profile_path = argument; break;
    case OPTION_BITMAP: return bitmap_parse(argument, &tools->bitmap, problem);
    case OPTION_BITMAP_OUT: tools->bitmap_path = argument; break;
    case OPTION_PIPELINE: tools->timing.models.pipeline = argument ?: ""; break;
    case OPTION_PREDICTOR: tools->timing.models.predictor = argument; break;
    case OPTION_DCACHE: tools->timing.models.dcache = argument ?: ""; break;
    case OPTION_ICACHE: tools->timing.models.icache = argument ?: ""; break;
    case OPTION_L2: tools->timing.models.l2 = argument ?: ""; break;
    case OPTION_DIAGRAM: return timing_options_set_diagram(&tools->timing, argument, problem);
    case OPTION_DIAGRAM_OUT:
        return timing_options_set_diagram_file(&tools->timing, argument, problem);
    case OPTION_CACHE_SWEEP:
        timing_options_add_sweep(&options->arena, &tools->timing, argument);
        break;
    case OPTION_SWEEP_OUT: return timing_options_set_sweep_file(&tools->timing, argument, problem);
    case OPTION_STATS_OUT:
        tools->timing.counts_path = argument;
        tools->timing.models.counts_lines = true;
        break;
    case OPTION_DISPLAY_DELAY: return set_size(name, argument, &simulator->display_delay, problem);
    case OPTION_KEYPAD:
        simulator->keypad = argument;
        return keypad_check_keys(name, argument, problem);
    case OPTION_DIGITS: tools->lists_digits = true; break;
    case OPTION_COUNT: break;
    }
    return true;
}
