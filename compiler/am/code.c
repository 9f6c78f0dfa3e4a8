#include "compiler/am/code.h"

#include <string.h>

const AmOpcodeFacts am_opcodes[] = {
#define X(name, text, operands, taken, growth) {text, operands, taken, growth},
    AM_OPCODES(X)
#undef X
};

bool am_has_target(AmOpcode opcode) {
    return opcode == AM_FILL || (opcode >= AM_JUMP && opcode <= AM_CALL);
}

bool am_falls_through(const AmCode *code, const AmInstruction *instruction) {
    AmOpcode opcode = instruction->opcode;
    if (opcode == AM_CALL)
        return am_frame_of(code, &code->instructions.items[instruction->first])->returns;
    return opcode != AM_JUMP && opcode != AM_EXIT && (opcode < AM_RETURN || opcode > AM_HALT);
}

AmFrame *am_outer_frame(AmFrame *frame, uint32_t links) {
    for (; links > 0; links--)
        frame = frame->parent;
    return frame;
}

bool am_closes_string(const char *text) {
    return *text == '"' && strchr("\n#;", text[1 + strspn(text + 1, " \t")]);
}
