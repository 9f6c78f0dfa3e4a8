#include "mips-sim/machine/code.h"

#include "mips-sim/machine/meaning.h"

// A program that writes its own code may put this many words after its last instruction.
enum { SPARE_WORDS = 4096 };
enum { LARGE_TABLE = 512 << 10 };

static const Instruction absent = {
    .opcode = ISA_INVALID, .is_decoded = true, .is_absent = true, .is_stepped = true};

static bool is_large(size_t size) {
    return size >= LARGE_TABLE;
}

void *code_allocate_table(Context *context, const Code *code, size_t item_size) {
    size_t size = (code->count + 1) * item_size;
    return is_large(size) ? memory_allocate_large(context, size) : memory_allocate(context, size);
}

static uint32_t assembled_words(const Code *code) {
    return (code->segment->range.end - code->segment->range.start) / 4;
}

static Instruction decode_at(const Code *code, uint32_t index, uint32_t word) {
    bool is_delayed = index < assembled_words(code) && code->segment->flags[index] & WORD_DELAYED;
    return instruction_decode(word, code_address(code, index),
                              is_delayed || code->delays_all_branches);
}

// The engines follow a branch only within the code.
static bool may_leave(const Code *code, uint32_t index, const Instruction *instruction) {
    return instruction_has_target(instruction) &&
           MAXIMUM(code_index(code, instruction->operands.constant),
                   index + instruction_stride(instruction)) > code->count;
}

void code_decode(const Code *code, uint32_t index) {
    Instruction *instruction = &code->decoded[index];
    *instruction = index < assembled_words(code)
                       ? decode_at(code, index, code->segment->words[index])
                       : absent;
    instruction->is_stepped |=
        may_leave(code, index, instruction) ||
        (code->uses_float_control && is_float_computation(instruction->opcode));
}

static void load_segment(Context *context, Code *code, const Image *image, SegmentKind kind,
                         const SimulatorOptions *options) {
    const ImageSegment *segment = &image->segments[kind];
    *code = (Code){.start = segment->range.start,
                   .segment = segment,
                   .delays_all_branches = options->has_delayed_branches};
    uint32_t words = assembled_words(code);
    uint32_t room = (memory_map_of(image->map_kind)->segments[kind].end - segment->range.end) / 4;
    code->count = words + (options->is_self_modifying && words ? MINIMUM(room, SPARE_WORDS) : 0);
    code->decoded = code_allocate_table(context, code, sizeof(Instruction));
}

static bool has_opcode(const Code *code, IsaOpcode opcode) {
    const IsaInstruction *row = &isa_instructions[opcode];
    for (uint32_t i = 0, words = assembled_words(code); i < words; i++)
        if ((code->segment->words[i] & row->fixed_bits) == row->encoding)
            return true;
    return false;
}

static bool names_float_control(const Code *code) {
    return has_opcode(code, ISA_CFC1) || has_opcode(code, ISA_CTC1);
}

void code_load(Context *context, Code *user, Code *kernel, const Image *image,
               const SimulatorOptions *options) {
    load_segment(context, user, image, SEGMENT_TEXT, options);
    load_segment(context, kernel, image, SEGMENT_KERNEL_TEXT, options);
    user->uses_float_control = kernel->uses_float_control =
        options->is_self_modifying || names_float_control(user) || names_float_control(kernel);
}

void code_release(Code *code) {
    memory_release(code->decoded);
}

void code_rewrite(Code *code, uint32_t index, uint32_t word) {
    bool is_blank = index >= assembled_words(code) && word == 0;
    Instruction instruction = is_blank ? absent : decode_at(code, index, word);
    instruction.is_stepped = true;
    instruction.has_breakpoint = code->decoded[index].has_breakpoint;
    code->decoded[index] = instruction;
}
