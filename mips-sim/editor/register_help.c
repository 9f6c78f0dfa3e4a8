#include "base/messages.h"
#include "mips-sim/editor/help.h"

static const char *use_of_general(IsaRegister number) {
    switch (number) {
    case ISA_ZERO: return N_("Always 0. Writing to it does nothing.");
    case ISA_AT: return N_("The assembler's temporary: pseudo-instructions overwrite it.");
    case ISA_V0: return N_("A routine's result, and the number of a system call.");
    case ISA_V1: return N_("The second word of a routine's result.");
    case ISA_A0 ... ISA_A3:
        return N_("An argument of a routine or of a system call. A call may change it.");
    case ISA_T0 ... ISA_T7:
    case ISA_T8 ... ISA_T9: return N_("A temporary. A call may change it.");
    case ISA_S0 ... ISA_S7:
        return N_("Kept across calls: a routine that uses it must save it and restore it.");
    case ISA_K0 ... ISA_K1:
        return N_("Reserved for the exception handler, which may change it at any time.");
    case ISA_GP: return N_("The global pointer, from which small variables are reached.");
    case ISA_SP:
        return N_("The stack pointer. The stack grows downwards, and a routine must restore it.");
    case ISA_FP: return N_("The frame pointer. It is kept across calls.");
    default:
        return N_("The address to return to, which `jal` sets. A routine that calls another must"
                  " save it first.");
    }
}

static const char *use_of_float(uint32_t number) {
    switch (number) {
    case 0 ... 1: return N_("A real result, and what a system call reads.");
    case 12 ... 15: return N_("A real argument. System calls print `$f12`.");
    case 20 ... 31: return N_("A floating-point register that is kept across calls.");
    default: return N_("A floating-point temporary. A call may change it.");
    }
}

Help help_on_register(Arena *arena, IsaRegisterName name) {
    Context *context = arena->context;
    if (name.bank == ISA_BANK_GENERAL) {
        const char *usual = isa_register_name(name.number);
        return (Help){usual, arena_format(arena, "%s = $%u", usual, name.number),
                      _(context, use_of_general(name.number))};
    }
    if (name.bank == ISA_BANK_FLAG)
        return (Help){arena_format(arena, "$fcc%u", name.number), NULL,
                      _(context, "A condition flag, which a floating-point comparison sets.")};
    Help help = {arena_format(arena, "$f%u", name.number), NULL,
                 _(context, use_of_float(name.number))};
    help_add(arena, &help, _(context, "A double takes an even register and the next."));
    return help;
}
