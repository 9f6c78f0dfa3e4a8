// The commands that list the registers.
#include <stdio.h>
#include <string.h>

#include "tools/debugger/commands.h"

enum { GENERAL_COUNT = 32, RANK_OF_HI = GENERAL_COUNT, RANK_OF_LO, RANK_OF_PC };

static mlc_Values bank(Session *session, mlc_RegisterBank which) {
    mlc_Values registers;
    session_try(session, mlc_run_register_bank(session->run, which, &registers));
    return registers;
}

static void show_bank(Session *session, mlc_RegisterBank which, const char *separator) {
    mlc_Values registers = bank(session, which);
    for (size_t i = 0; i < registers.count; i++)
        text_format(&session->output, "%s = %s%s", registers.items[i].name,
                    registers.items[i].value, i + 1 < registers.count ? separator : "\n");
}

static bool show_listed_registers(Session *session, const char *names) {
    while (*names) {
        names += *names == '$';
        size_t length = strcspn(names, " \t,");
        const char *name = arena_string(&session->scratch, names, length);
        mlc_Value value;
        if (!session_accept(session, mlc_run_register_named(session->run, name, &value)))
            return false;
        text_format(&session->output, "%s = %s\n", value.name, value.value);
        names += length + strspn(names + length, " \t,");
    }
    return true;
}

static void show_cell(Session *session, mlc_Values registers, uint32_t rank, const char *after) {
    uint32_t word = (uint32_t)registers.items[rank].bits;
    char number[sizeof "$31"] = "";
    if (rank < GENERAL_COUNT)
        snprintf(number, sizeof number, "$%u", rank);
    text_format(&session->output, "%-3s %-5s %11d  0x%08x%s", number, registers.items[rank].name,
                (int32_t)word, word, after);
}

static void show_row(Session *session, mlc_Values registers, uint32_t left, uint32_t right) {
    show_cell(session, registers, left, "     ");
    show_cell(session, registers, right, "\n");
}

bool info_registers(Session *session, const char *argument) {
    if (*argument)
        return show_listed_registers(session, argument);
    mlc_Values registers = bank(session, MLC_BANK_GENERAL);
    for (uint32_t rank = 0; rank < GENERAL_COUNT / 2; rank++)
        show_row(session, registers, rank, rank + GENERAL_COUNT / 2);
    show_row(session, registers, RANK_OF_HI, RANK_OF_LO);
    show_cell(session, registers, RANK_OF_PC, "\n");
    show_bank(session, MLC_BANK_EXCEPTIONS, "\n");
    return true;
}

bool info_float(Session *session, const char *argument) {
    (void)argument;
    show_bank(session, MLC_BANK_FLOAT, "\n");
    show_bank(session, MLC_BANK_CONDITIONS, ", ");
    return true;
}
