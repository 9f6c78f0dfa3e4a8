// What a system call reads and writes: registers, strings and buffers.
#include "mips-sim/debug/check/checker.h"

enum { CALL_WRITE = 15 }; // the one call that reads a buffer; the others read strings

static void note_results(RunChecker *checker, RegisterMask written, uint32_t pc) {
    checker->undefined &= ~written;
    for (; written; written &= written - 1) {
        checker->pointers[__builtin_ctzll(written)] = 0;
        checker->writers[__builtin_ctzll(written)] = (Writer){pc, checker->depth};
    }
}

void checker_examine_system_call(RunChecker *checker, uint32_t pc) {
    checker->system_call = checker->machine->state.registers.general[ISA_V0];
    const SystemCall *call = system_call_numbered(checker->system_call);
    if (!call)
        return;
    RegisterMask used = plan_mask_of(call->registers.read) & checker->undefined;
    if (used)
        warn_of_undefined(checker, pc, __builtin_ctzll(used));
    note_results(checker, plan_mask_of(call->registers.written), pc);
}

// A labelled single byte just after a string is taken for its terminator.
static bool is_terminator(const ImageSymbol *object) {
    return object && object->content == CONTENT_BYTE && object->size == 1;
}

static void check_string(RunChecker *checker, uint32_t pc, MemoryAccess string) {
    uint32_t zero = string.address + string.size - 1;
    const ImageSymbol *object = objects_at(&checker->objects, string.address);
    OriginKind kind;
    if (!object) {
        if (checker_is_undefined_byte(checker, zero, &kind))
            warn_of_missing_zero(checker, pc, NULL);
        return;
    }
    uint32_t end = object->address + object->size;
    bool is_ended = zero < end || shadow_at(&checker->shadow, zero) == BYTE_WRITTEN ||
                    (zero == end && is_terminator(objects_at(&checker->objects, zero)));
    if (!is_ended)
        warn_of_missing_zero(checker, pc, object);
}

static void check_buffer(RunChecker *checker, uint32_t pc, MemoryAccess buffer) {
    const Objects *objects = &checker->objects;
    const ImageSymbol *object = objects_at(objects, buffer.address);
    uint32_t end = object ? object->address + object->size : 0;
    if (object && buffer.address + buffer.size > end &&
        objects_overrun(objects, objects_pointer_to(objects, object), end, buffer.kind))
        warn_of_overrun(checker, pc, object, end, buffer.kind);
}

void checker_follow_system_call(RunChecker *checker, const StepRecord *record) {
    for (uint32_t i = 0; i < record->access_count; i++) {
        MemoryAccess access = record->accesses[i];
        if (access.kind == ACCESS_WRITE)
            shadow_set(&checker->shadow, access.address, access.size, BYTE_WRITTEN);
        if (access.kind == ACCESS_WRITE || checker->system_call == CALL_WRITE)
            check_buffer(checker, record->pc, access);
        else
            check_string(checker, record->pc, access);
    }
}
