#include "tools/mips-sim/spim_flags.h"

#include <stdlib.h>
#include <string.h>

#include "base/messages.h"
#include "tools/common/option_table.h"

typedef enum {
    SPIM_FILE,
    SPIM_BARE,
    SPIM_ASM,
    SPIM_DELAYED_BRANCHES,
    SPIM_DELAYED_LOADS,
    SPIM_EXCEPTION_FILE,
    SPIM_EXCEPTION,
    SPIM_NO_EXCEPTION,
    SPIM_DUMP,
    SPIM_FULL_DUMP,
    SPIM_ASSEMBLE,
    SPIM_QUIET,
    SPIM_NO_QUIET,
    SPIM_PSEUDO,
    SPIM_NO_PSEUDO,
    SPIM_HEAP_SIZE,
    SPIM_STACK_SIZE,
    SPIM_OTHER_SIZE, // our segments already have more room than anyone gives SPIM's
    SPIM_NO_EFFECT,  // the devices are always there
} SpimFlag;

static const struct {
    const char *name, *short_name;
    SpimFlag flag;
} flags[] = {
    {"-file", "-f", SPIM_FILE},
    {"-bare", "-b", SPIM_BARE},
    {"-asm", "-a", SPIM_ASM},
    {"-delayed_branches", "-db", SPIM_DELAYED_BRANCHES},
    {"-delayed_loads", "-dl", SPIM_DELAYED_LOADS},
    {"-exception_file", "-ef", SPIM_EXCEPTION_FILE},
    {"-trap_file", "-tf", SPIM_EXCEPTION_FILE},
    {"-exception", "-e", SPIM_EXCEPTION},
    {"-trap", "-t", SPIM_EXCEPTION},
    {"-noexception", "-ne", SPIM_NO_EXCEPTION},
    {"-notrap", "-nt", SPIM_NO_EXCEPTION},
    {"-mapped_io", "-mio", SPIM_NO_EFFECT},
    {"-nomapped_io", "-nmio", SPIM_NO_EFFECT},
    {"-assemble", "-assemble", SPIM_ASSEMBLE},
    {"-dump", "-dump", SPIM_DUMP},
    {"-full_dump", "-full_dump", SPIM_FULL_DUMP},
    {"-quiet", "-q", SPIM_QUIET},
    {"-noquiet", "-nq", SPIM_NO_QUIET},
    {"-pseudo", "-p", SPIM_PSEUDO},
    {"-nopseudo", "-np", SPIM_NO_PSEUDO},
    {"-sdata", "-sd", SPIM_HEAP_SIZE},
    {"-ldata", "-ld", SPIM_HEAP_SIZE},
    {"-sstack", "-ss", SPIM_STACK_SIZE},
    {"-lstack", "-ls", SPIM_STACK_SIZE},
    {"-stext", "-st", SPIM_OTHER_SIZE},
    {"-sktext", "-skt", SPIM_OTHER_SIZE},
    {"-skdata", "-skd", SPIM_OTHER_SIZE},
    {"-lkdata", "-lkd", SPIM_OTHER_SIZE},
};

static bool raise_limit(const char *word, Words *words, uint32_t *limit) {
    const char *argument = words_take_argument(words, word);
    uint64_t size;
    if (!argument || !option_read_amount(word, argument, UINT64_MAX, &size, words->problem))
        return false;
    *limit = MAXIMUM(*limit, (uint32_t)MINIMUM(size, INT32_MAX));
    return true;
}

// -file FILE ARGUMENTS...
static bool read_file(CommandLine *line, const char *word, Words *words) {
    const char *file = words_take_argument(words, word);
    if (!file)
        return false;
    vector_push(&line->run.arena, &line->files, file);
    words_give_to_program(words, line);
    return true;
}

static void ask_for_dumps(CommandLine *line, bool has_kernel) {
    Dump dump = {DUMP_DATA, .format = has_kernel ? DUMP_SPIM_FULL : DUMP_SPIM, .path = "data.asm"};
    vector_push(&line->run.arena, &line->run.dumps, dump);
    dump.extent = DUMP_TEXT;
    dump.path = "text.asm";
    vector_push(&line->run.arena, &line->run.dumps, dump);
    line->action = MAXIMUM(line->action, ACTION_ASSEMBLE);
}

static bool stands_in_for_spim(const CommandLine *line) {
    return line->compatibility == COMPAT_SPIM || line->compatibility == COMPAT_SPIM9;
}

static bool apply(CommandLine *line, SpimFlag flag, const char *word, Words *words) {
    mlc_AssemblyOptions *assembly = &line->run.assembly;
    mlc_RunOptions *simulator = &line->run.simulator;
    switch (flag) {
    case SPIM_FILE: return read_file(line, word, words);
    case SPIM_BARE:
    case SPIM_ASM:
        assembly->forbids_pseudo_instructions = simulator->has_delayed_branches =
            simulator->has_delayed_loads = flag == SPIM_BARE;
        line->spim.is_quiet |= flag == SPIM_BARE;
        break;
    case SPIM_DELAYED_BRANCHES: simulator->has_delayed_branches = true; break;
    case SPIM_DELAYED_LOADS: simulator->has_delayed_loads = true; break;
    case SPIM_EXCEPTION_FILE:
        line->spim.omits_handler = false;
        return (line->exception_file = words_take_argument(words, word));
    case SPIM_EXCEPTION:
    case SPIM_NO_EXCEPTION: line->spim.omits_handler = flag == SPIM_NO_EXCEPTION; break;
    case SPIM_DUMP:
    case SPIM_FULL_DUMP: ask_for_dumps(line, flag == SPIM_FULL_DUMP); break;
    case SPIM_ASSEMBLE: line->action = MAXIMUM(line->action, ACTION_ASSEMBLE); break;
    case SPIM_QUIET:
    case SPIM_NO_QUIET:
        line->spim.is_quiet = flag == SPIM_QUIET;
        line->warnings = line->spim.is_quiet ? WARNINGS_HIDDEN : WARNINGS_SHOWN;
        break;
    case SPIM_PSEUDO:
    case SPIM_NO_PSEUDO: assembly->forbids_pseudo_instructions = flag == SPIM_NO_PSEUDO; break;
    case SPIM_HEAP_SIZE: return raise_limit(word, words, &simulator->heap_size);
    case SPIM_STACK_SIZE: return raise_limit(word, words, &simulator->stack_size);
    case SPIM_OTHER_SIZE: return raise_limit(word, words, &(uint32_t){0});
    case SPIM_NO_EFFECT: break;
    }
    return true;
}

FlagResult spim_flag_read(CommandLine *line, const char *word, Words *words) {
    for (size_t index = 0; index < COUNT_OF(flags); index++)
        if (strcmp(word, flags[index].name) == 0 || strcmp(word, flags[index].short_name) == 0) {
            line->implied_dialect = MLC_DIALECT_SPIM;
            return apply(line, flags[index].flag, word, words) ? FLAG_READ : FLAG_WRONG;
        }
    if (!stands_in_for_spim(line) || word[0] != '-' || !word[1])
        return FLAG_UNKNOWN;
    fprintf(stderr,
            _(line->run.arena.context, "warning: the flag `%s` is unknown, and is ignored\n"),
            word);
    return FLAG_READ;
}

const char *spim_exception_file(const CommandLine *line) {
    if (line->spim.omits_handler)
        return NULL;
    const char *usual = stands_in_for_spim(line) ? getenv("SPIM_EXCEPTION_HANDLER") : NULL;
    return line->exception_file ?: usual && *usual ? usual : NULL;
}

// Scripts skip it by its number of lines, or up to the line that starts with `Loaded:`.
void spim_banner(const CommandLine *line, Text *output) {
    if (line->compatibility == COMPAT_SPIM)
        text_append(output, "mips-sim " PROJECT_VERSION ", standing in for SPIM\n"
                            "This banner has five lines, as SPIM's has,\n"
                            "for the scripts that skip them.\n"
                            "The name mips-sim runs a program without it.\n");
    bool tells_of_handler = line->compatibility == COMPAT_SPIM ||
                            (line->compatibility == COMPAT_SPIM9 && !line->spim.is_quiet);
    if (tells_of_handler && !line->spim.omits_handler)
        text_format(output, "Loaded: %s\n",
                    spim_exception_file(line) ?: "the built-in exception handler");
}
