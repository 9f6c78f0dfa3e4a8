#include "tools/mips-sim/spim_flags.h"

#include <string.h>

#include "tools/mips-sim/option_table.h"

typedef enum {
    SPIM_FILE,
    SPIM_BARE,
    SPIM_ASM,
    SPIM_DELAYED_BRANCHES,
    SPIM_DELAYED_LOADS,
    SPIM_EXCEPTION_FILE,
    SPIM_NO_EXCEPTION,
    SPIM_ASSEMBLE,
    SPIM_QUIET,
    SPIM_NO_QUIET,
    SPIM_PSEUDO,
    SPIM_NO_PSEUDO,
    SPIM_HEAP_SIZE,
    SPIM_STACK_SIZE,
    SPIM_OTHER_SIZE, // our segments already have more room than anyone gives SPIM's
    SPIM_NO_EFFECT,  // faults are always reported, and the devices are always there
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
    {"-exception", "-e", SPIM_NO_EFFECT},
    {"-trap", "-t", SPIM_NO_EFFECT},
    {"-noexception", "-ne", SPIM_NO_EXCEPTION},
    {"-notrap", "-nt", SPIM_NO_EXCEPTION},
    {"-mapped_io", "-mio", SPIM_NO_EFFECT},
    {"-nomapped_io", "-nmio", SPIM_NO_EFFECT},
    {"-assemble", "-assemble", SPIM_ASSEMBLE},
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

static bool apply(CommandLine *line, SpimFlag flag, const char *word, Words *words) {
    AssemblyOptions *assembly = &line->run.assembly;
    SimulatorOptions *simulator = &line->run.simulator;
    switch (flag) {
    case SPIM_FILE: return read_file(line, word, words);
    case SPIM_BARE:
    case SPIM_ASM:
        assembly->no_pseudo_instructions = simulator->has_delayed_branches =
            simulator->has_delayed_loads = flag == SPIM_BARE;
        break;
    case SPIM_DELAYED_BRANCHES: simulator->has_delayed_branches = true; break;
    case SPIM_DELAYED_LOADS: simulator->has_delayed_loads = true; break;
    case SPIM_EXCEPTION_FILE: return (line->exception_file = words_take_argument(words, word));
    case SPIM_NO_EXCEPTION: line->exception_file = NULL; break;
    case SPIM_ASSEMBLE: line->action = MAXIMUM(line->action, ACTION_ASSEMBLE); break;
    case SPIM_QUIET: line->warnings = WARNINGS_HIDDEN; break;
    case SPIM_NO_QUIET: line->warnings = WARNINGS_SHOWN; break;
    case SPIM_PSEUDO:
    case SPIM_NO_PSEUDO: assembly->no_pseudo_instructions = flag == SPIM_NO_PSEUDO; break;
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
            line->implied_dialect = DIALECT_SPIM;
            return apply(line, flags[index].flag, word, words) ? FLAG_READ : FLAG_WRONG;
        }
    return FLAG_UNKNOWN;
}
