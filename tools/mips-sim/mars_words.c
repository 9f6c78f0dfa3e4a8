#include "tools/mips-sim/mars_words.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/messages.h"
#include "base/strings.h"
#include "tools/common/option_table.h"

static bool is_word(const char *word, const char *expected) {
    return string_equals_ignoring_case(word, expected);
}

static bool read_switch(CommandLine *line, const char *word) {
    const struct {
        const char *word;
        bool *setting;
    } switches[] = {
        {"nc", &line->mars.hides_banner},
        {"me", &line->mars.uses_standard_error},
        {"ic", &line->mars.shows_count},
        {"b", &line->mars.style.is_brief},
        {"p", &line->mars.takes_whole_directory},
        {"sm", &line->run.assembly.starts_at_main},
        {"np", &line->run.assembly.forbids_pseudo_instructions},
        {"ne", &line->run.assembly.forbids_pseudo_instructions},
        {"db", &line->run.simulator.has_delayed_branches},
        {"smc", &line->run.simulator.is_self_modifying},
    };
    for (size_t index = 0; index < COUNT_OF(switches); index++)
        if (is_word(word, switches[index].word))
            return *switches[index].setting = true;
    return false;
}

static bool read_setting(CommandLine *line, const char *word) {
    if (is_word(word, "a") || is_word(word, "ad") || is_word(word, "da"))
        line->action = MAXIMUM(line->action, ACTION_ASSEMBLE);
    else if (is_word(word, "h"))
        line->action = ACTION_HELP;
    else if (is_word(word, "we"))
        line->warnings = WARNINGS_ARE_ERRORS;
    else if (is_word(word, "hex"))
        line->mars.style.radix = RADIX_HEXADECIMAL;
    else if (is_word(word, "dec"))
        line->mars.style.radix = RADIX_DECIMAL;
    else if (is_word(word, "ascii"))
        line->mars.style.radix = RADIX_ASCII;
    else // `d` has MARS print its own workings, and has no effect here
        return is_word(word, "d") && line->compatibility == COMPAT_MARS;
    return true;
}

static bool read_integer(const char *text, long long *number) {
    char *end;
    *number = strtoll(text, &end, string_starts_alike(text, "0x", 2) ? 16 : 10);
    return isdigit((uint8_t)text[*text == '-']) && !*end;
}

// N, aeN, seN. A step limit of 0 or less is none.
static bool read_numbered(CommandLine *line, const char *word) {
    long long number;
    if (read_integer(word, &number)) {
        line->run.simulator.step_limit = number > 0 ? (uint64_t)number : 0;
        line->mars.has_step_limit = number > 0;
    } else if (string_starts_alike(word, "ae", 2) && read_integer(word + 2, &number)) {
        line->mars.assembly_error_status = (uint8_t)number;
    } else if (string_starts_alike(word, "se", 2) && read_integer(word + 2, &number)) {
        line->mars.runtime_error_status = (uint8_t)number;
    } else {
        return false;
    }
    return true;
}

// REGISTER | FROM-TO
static bool read_inspection(CommandLine *line, const char *word) {
    Inspection inspection;
    if (!inspection_parse(word, &inspection))
        return false;
    vector_push(&line->run.arena, &line->mars.inspections, inspection);
    return true;
}

// mc CONFIGURATION
static bool read_memory_map(CommandLine *line, Words *words) {
    const char *name = words_take_argument(words, "mc");
    uint32_t kind;
    if (!name || !option_read_choice("mc", name, "Default|CompactDataAtZero|CompactTextAtZero",
                                     &kind, words->problem))
        return false;
    line->run.assembly.memory_map = kind;
    return true;
}

// dump SEGMENT FORMAT FILE
static bool read_dump(CommandLine *line, Words *words) {
    const char *segment = words_take_argument(words, "dump");
    const char *format = segment ? words_take_argument(words, "dump") : NULL;
    const char *path = format ? words_take_argument(words, "dump") : NULL;
    if (!path)
        return false;
    Inspection range = {0};
    uint32_t extent = DUMP_RANGE, style;
    bool is_range = inspection_parse(segment, &range) && range.kind == INSPECT_MEMORY;
    if (is_word(segment, ".text") || is_word(segment, ".data")) {
        extent = is_word(segment, ".text") ? DUMP_TEXT : DUMP_DATA_PAGES;
    } else if (!is_range) {
        text_say(words->problem, "`%s` takes `%s`, not `%s`", "dump", ".text|.data|FROM-TO",
                 segment);
        return false;
    }
    if (!option_read_choice("dump", format, "Binary|HexText|BinaryText|HEX|AsciiText", &style,
                            words->problem))
        return false;
    style = style == DUMP_LOGISIM ? DUMP_ASCII : style; // MARS has no such format
    vector_push(&line->run.arena, &line->run.dumps,
                (Dump){extent, {range.first, range.last}, style, path, .skips_if_empty = true});
    return true;
}

FlagResult mars_word_read(CommandLine *line, const char *word, Words *words) {
    bool is_right = true;
    if (is_word(word, "pa"))
        words_give_to_program(words, line);
    else if (is_word(word, "mc"))
        is_right = read_memory_map(line, words);
    else if (is_word(word, "dump"))
        is_right = read_dump(line, words);
    else if (!read_switch(line, word) && !read_setting(line, word) && !read_numbered(line, word) &&
             !read_inspection(line, word))
        return FLAG_UNKNOWN;
    line->implied_dialect = MLC_DIALECT_MARS;
    return is_right ? FLAG_READ : FLAG_WRONG;
}

bool mars_has_reached_limit(const CommandLine *line, const RunResult *result) {
    return line->mars.has_step_limit && strcmp(result->code, "step-limit") == 0;
}

void mars_report(const CommandLine *line, const mlc_Run *run, const RunResult *result,
                 Text *output) {
    const MarsOptions *mars = &line->mars;
    if (line->compatibility == COMPAT_MARS && result->ending == RUN_FAULTED)
        text_append(output, MARS_ERRORS);
    if (line->compatibility == COMPAT_MARS && mars_has_reached_limit(line, result))
        text_format(output, "\nProgram terminated when maximum step limit %llu reached.\n",
                    (unsigned long long)line->run.simulator.step_limit);
    if (mars->shows_count)
        text_format(output, "\n%llu\n", (unsigned long long)result->instructions);
    if (mars->inspections.count || line->compatibility == COMPAT_MARS)
        text_append(output, "\n");
    FOR_EACH (inspection, &mars->inspections)
        if (inspection->kind != INSPECT_MEMORY)
            inspection_render(inspection, mars->style, run, output);
    FOR_EACH (inspection, &mars->inspections)
        if (inspection->kind == INSPECT_MEMORY)
            inspection_render(inspection, mars->style, run, output);
}
