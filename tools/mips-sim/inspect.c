#include "tools/mips-sim/inspect.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/java_numbers.h"
#include "base/strings.h"

enum { WORDS_PER_LINE = 4 };

// In decimal, or in hexadecimal after `0x`.
static const char *read_address(const char *text, uint32_t *address) {
    char *end;
    unsigned long long number = strtoull(text, &end, string_starts_alike(text, "0x", 2) ? 16 : 10);
    *address = (uint32_t)number;
    return isdigit((uint8_t)*text) && number <= UINT32_MAX && number % 4 == 0 ? end : NULL;
}

static bool parse_range(const char *word, Inspection *inspection) {
    *inspection = (Inspection){.kind = INSPECT_MEMORY};
    const char *dash = read_address(word, &inspection->first);
    const char *end = dash && *dash == '-' ? read_address(dash + 1, &inspection->last) : NULL;
    return end && !*end && inspection->first <= inspection->last &&
           inspection->last - inspection->first < INSPECTION_SIZE_LIMIT;
}

bool inspection_parse(const char *word, Inspection *inspection) {
    if (strchr(word, '-'))
        return parse_range(word, inspection);
    const char *written = word + (*word == '$');
    *inspection = (Inspection){0};
    if (strlen(written) >= sizeof inspection->name)
        return false;
    char *name = inspection->name;
    for (size_t index = 0; written[index]; index++)
        name[index] = (char)tolower((uint8_t)written[index]);

    static const char *const special[] = {
        [INSPECT_HI] = "hi", [INSPECT_LO] = "lo", [INSPECT_PC] = "pc"};
    for (inspection->kind = INSPECT_HI; inspection->kind <= INSPECT_PC; inspection->kind++)
        if (strcmp(name, special[inspection->kind]) == 0)
            return true;
    bool is_float;
    int number = mlc_register_number(name, &is_float);
    inspection->kind = is_float ? INSPECT_FLOAT_REGISTER : INSPECT_REGISTER;
    inspection->first = (uint32_t)number;
    return number >= 0;
}

bool inspect_read_word(const mlc_Run *run, uint32_t address, uint32_t *word) {
    uint8_t bytes[4] = {0};
    bool is_read = mlc_run_read(run, address, bytes, sizeof bytes) == sizeof bytes;
    *word = bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (uint32_t)bytes[3] << 24;
    return is_read;
}

void inspect_append_ascii(Text *output, uint32_t word) {
    static const char controls[] = "\0\b\t\n\v\f\r", letters[] = "0btnvfr";
    for (int shift = 24; shift >= 0; shift -= 8) {
        uint8_t byte = (uint8_t)(word >> shift);
        const char *control = memchr(controls, byte, sizeof letters - 1);
        if (control)
            text_format(output, " \\%c", letters[control - controls]);
        else
            text_format(output, "  %c", byte >= ' ' && byte <= '~' ? byte : '.');
    }
}

static void append_word(Text *output, uint32_t word, Radix radix) {
    if (radix == RADIX_ASCII)
        inspect_append_ascii(output, word);
    else if (radix == RADIX_DECIMAL)
        text_append_integer(output, (int32_t)word);
    else
        text_format(output, "0x%08x", word);
}

static void append_double(Text *output, uint32_t high, uint32_t low, Radix radix) {
    uint64_t bits = (uint64_t)high << 32 | low;
    double real;
    memcpy(&real, &bits, sizeof real);
    if (radix == RADIX_DECIMAL) {
        java_format_double(output, real);
    } else if (radix == RADIX_ASCII) {
        inspect_append_ascii(output, high);
        inspect_append_ascii(output, low);
    } else {
        text_format(output, "0x%08x%08x", high, low);
    }
}

// An even register is shown again as the double that it makes with the next one.
static void append_float_register(Text *output, uint32_t number, Radix radix, const mlc_Run *run) {
    uint32_t bits = mlc_run_registers(run).floats[number];
    float single;
    memcpy(&single, &bits, sizeof single);
    if (radix == RADIX_DECIMAL)
        java_format_float(output, single);
    else
        append_word(output, bits, radix);
    if (number % 2 == 0) {
        text_append(output, "\t");
        append_double(output, mlc_run_registers(run).floats[number + 1], bits, radix);
    }
}

static void render_memory(const Inspection *inspection, InspectionStyle style, const mlc_Run *run,
                          Text *output) {
    uint32_t count = (inspection->last - inspection->first) / 4 + 1;
    for (uint32_t index = 0; index < count; index++) {
        uint32_t address = inspection->first + 4 * index, word;
        if (index % WORDS_PER_LINE == 0 && !style.is_brief)
            text_format(output, "Mem[0x%08x]\t", address);
        if (inspect_read_word(run, address, &word))
            append_word(output, word, style.radix);
        else
            text_format(output, "Invalid address: %d", (int32_t)address);
        bool ends_line = index % WORDS_PER_LINE == WORDS_PER_LINE - 1 || index == count - 1;
        text_append(output, ends_line ? "\t\n" : "\t");
    }
}

static uint32_t read_register(const Inspection *inspection, const mlc_Run *run) {
    mlc_Registers registers = mlc_run_registers(run);
    switch (inspection->kind) {
    case INSPECT_HI: return registers.hi;
    case INSPECT_LO: return registers.lo;
    case INSPECT_PC: return registers.pc;
    default: return registers.general[inspection->first];
    }
}

void inspection_render(const Inspection *inspection, InspectionStyle style, const mlc_Run *run,
                       Text *output) {
    if (inspection->kind == INSPECT_MEMORY) {
        render_memory(inspection, style, run, output);
        return;
    }
    if (!style.is_brief)
        text_format(output, "$%s\t", inspection->name);
    if (inspection->kind == INSPECT_FLOAT_REGISTER)
        append_float_register(output, inspection->first, style.radix, run);
    else
        append_word(output, read_register(inspection, run), style.radix);
    text_append(output, "\n");
}
