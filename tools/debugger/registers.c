// The commands that list the registers.
#include "mips-sim/debug/register_file.h"
#include "tools/debugger/commands.h"

static bool show_listed_registers(Session *session, const char *names) {
    while (*names) {
        names += *names == '$';
        size_t length = strcspn(names, " \t,");
        uint32_t number;
        if (!register_file_find(names, length, &number))
            return session_refuse(session, "there is no register `%.100s`",
                                  arena_string(&session->scratch, names, length));
        session_show_value(session, register_file_name(number),
                           value_of_named_register(session->machine, number), 0);
        names += length + strspn(names + length, " \t,");
    }
    return true;
}

static void show_register_cell(Session *session, uint32_t number) {
    uint32_t word = register_file_read(session->machine, number);
    char digits[4] = "";
    if (number < ISA_REGISTER_COUNT)
        snprintf(digits, sizeof digits, "$%u", number);
    text_format(&session->output, "%-3s %-5s %11d  0x%08x", digits, register_file_name(number),
                (int32_t)word, word);
}

static void show_register_row(Session *session, uint32_t left, uint32_t right) {
    show_register_cell(session, left);
    text_append(&session->output, "     ");
    show_register_cell(session, right);
    text_append_character(&session->output, '\n');
}

bool info_registers(Session *session, const char *argument) {
    if (*argument)
        return show_listed_registers(session, argument);
    for (uint32_t number = 0; number < ISA_REGISTER_COUNT / 2; number++)
        show_register_row(session, number, number + ISA_REGISTER_COUNT / 2);
    show_register_row(session, REGISTER_HI, REGISTER_LO);
    show_register_cell(session, REGISTER_PC);
    text_append_character(&session->output, '\n');
    return session->machine->kernel_code.count == 0 ||
           show_listed_registers(session, "status cause epc badvaddr");
}

bool info_float(Session *session, const char *argument) {
    (void)argument;
    for (uint32_t number = REGISTER_F0; number < REGISTER_HI; number++)
        session_show_value(session, register_file_name(number),
                           value_of_named_register(session->machine, number), 0);
    for (uint32_t flag = 0; flag < 8; flag++)
        text_format(&session->output, flag < 7 ? "$fcc%u = %u, " : "$fcc%u = %u\n", flag,
                    session->machine->state.registers.conditions[flag]);
    return true;
}
