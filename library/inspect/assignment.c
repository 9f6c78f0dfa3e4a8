// Changes a variable, a register or memory.
#include "library/inspect/query.h"
#include "mips-sim/debug/register_file.h"

static bool fits(DebugValue place, double number) {
    int bits = 8 * (int)value_size(place);
    return value_is_real(place) ||
           (number >= -(double)(INT64_C(1) << (bits - 1)) &&
            number < (double)(INT64_C(1) << bits) && number == (double)(int64_t)number);
}

static bool can_assign(const Evaluator *evaluator, const char *name, DebugValue place,
                       double number) {
    const Machine *machine = evaluator->machine;
    if (machine->state.ending)
        return evaluator_refuse(
            evaluator,
            "the program has ended; `run` starts it again, and `reverse-step` goes back");
    if (place.storage == STORAGE_NONE ||
        (place.storage == STORAGE_REGISTER && place.address == ISA_ZERO))
        return evaluator_refuse(evaluator, "`%.100s` cannot be changed", name);
    if (value_is_aggregate(place))
        return evaluator_refuse(evaluator, "`%.100s` has several parts; set one at a time", name);
    if (!fits(place, number))
        return evaluator_refuse(evaluator, "`%.100s` cannot hold %.10g", name, number);
    uint64_t bits;
    if (!value_read(machine, place, &bits))
        return evaluator_refuse(evaluator, "there is no memory at 0x%08x", place.address);
    if (place.storage == STORAGE_MEMORY &&
        region_is_text(address_space_region(&machine->space, place.address)) &&
        !machine->options.is_self_modifying)
        return evaluator_refuse(evaluator, "the code can be changed only under `--self-modifying`");
    uint32_t word = (uint32_t)value_bits_of(place, number);
    if (place.storage == STORAGE_REGISTER && place.address == REGISTER_PC &&
        !machine_instruction_at(machine, word))
        return evaluator_refuse(evaluator, "no instruction stands at 0x%08x", word);
    return true;
}

static bool assign(Query *query) {
    NamedValue target;
    double number;
    debugger_interrupt(query->debugger);
    query->evaluator.frame = frame_at_level(query->machine, query->level);
    if (!query_evaluate(query, query->text, &target))
        return false;
    const DebugTerm *term = query_parse(query, query->arena, query->second_text);
    DebugValue place = target.value;
    if (!term || !expression_number(&query->evaluator, term, &number) ||
        !can_assign(&query->evaluator, query->text, place, number))
        return false;
    timeline_edit(&query->debugger->timeline,
                  (TimelineEdit){0, place.storage == STORAGE_REGISTER, place.address,
                                 value_size(place), value_bits_of(place, number)});
    return true;
}

mlc_Status mlc_run_assign(mlc_Run *run, uint32_t level, const char *target, const char *value) {
    return query_debugger(assign,
                          (Query){run, .level = level, .text = target, .second_text = value});
}
