#include "mips-sim/asm/flow.h"

#include "mips-sim/isa/isa.h"
#include "mips-sim/isa/registers.h"

enum { CALL_EXIT = 10, CALL_EXIT_WITH = 17, LONGEST_CALL_PREPARATION = 16 };

static uint32_t word_at(const Image *image, uint32_t address) {
    const ImageSegment *text = &image->segments[SEGMENT_TEXT];
    return text->words[(address - text->range.start) / 4];
}

// The general register that an instruction sets, or `$zero`.
static uint32_t destination_of(IsaOpcode opcode, uint32_t word) {
    switch (isa_instructions[opcode].operands[0]) {
    case ISA_OPERAND_RD:
    case ISA_OPERAND_RD_TWICE: return isa_rd(word);
    case ISA_OPERAND_RT: return isa_stores_integer(opcode) ? ISA_ZERO : isa_rt(word);
    default: return ISA_ZERO;
    }
}

int32_t flow_system_call_at(const Image *image, uint32_t address) {
    if (word_at(image, address) != isa_instructions[ISA_SYSCALL].encoding)
        return UNKNOWN_CALL;
    uint32_t room = (address - image->segments[SEGMENT_TEXT].range.start) / 4;
    for (uint32_t back = 1; back <= MINIMUM(room, LONGEST_CALL_PREPARATION); back++) {
        uint32_t word = word_at(image, address - 4 * back);
        IsaOpcode opcode = isa_decode(word);
        bool adds_constant = opcode == ISA_ORI || opcode == ISA_ADDIU || opcode == ISA_ADDI;
        if (destination_of(opcode, word) == ISA_V0)
            return adds_constant && isa_rs(word) == ISA_ZERO ? isa_signed(word) : UNKNOWN_CALL;
        if (opcode == ISA_SYSCALL || isa_transfers_control(opcode))
            break;
    }
    return UNKNOWN_CALL;
}

static bool is_call(IsaOpcode opcode) {
    return opcode == ISA_JAL || opcode == ISA_JALR || opcode == ISA_BGEZAL || opcode == ISA_BLTZAL;
}

static bool is_always_taken(IsaOpcode opcode, uint32_t word) {
    return opcode == ISA_J || opcode == ISA_JAL ||
           (opcode == ISA_BEQ && isa_rs(word) == isa_rt(word)) ||
           ((opcode == ISA_BGEZ || opcode == ISA_BGEZAL) && isa_rs(word) == ISA_ZERO);
}

// False if the instruction names none.
static bool find_target(IsaOpcode opcode, uint32_t word, uint32_t address, uint32_t *target) {
    bool is_branch = isa_has_operand(opcode, ISA_OPERAND_BRANCH);
    *target = is_branch ? isa_branch_target(word, address) : isa_jump_target(word, address);
    return is_branch || isa_has_operand(opcode, ISA_OPERAND_JUMP);
}

bool flow_jumps_to(const Image *image, uint32_t address, uint32_t goal) {
    uint32_t word = word_at(image, address), target;
    IsaOpcode opcode = isa_decode(word);
    return is_always_taken(opcode, word) && find_target(opcode, word, address, &target) &&
           target == goal;
}

// Where the first return address is, on one path.
typedef enum { LINK_IN_RA, LINK_IN_RA_AND_SAVED, LINK_SAVED, LINK_LOST } Link;

static Link link_after(Link link, IsaOpcode opcode, uint32_t word) {
    if (is_call(opcode))
        return link == LINK_IN_RA_AND_SAVED || link == LINK_SAVED ? LINK_SAVED : LINK_LOST;
    if (destination_of(opcode, word) == ISA_RA)
        return link == LINK_IN_RA_AND_SAVED || link == LINK_SAVED ? LINK_IN_RA_AND_SAVED
                                                                  : LINK_LOST;
    bool reads_ra = (isa_has_operand(opcode, ISA_OPERAND_RS) && isa_rs(word) == ISA_RA) ||
                    (isa_has_operand(opcode, ISA_OPERAND_RT) && isa_rt(word) == ISA_RA);
    return link == LINK_IN_RA && reads_ra ? LINK_IN_RA_AND_SAVED : link;
}

typedef struct {
    uint32_t address;
    Link link;
} Path;

typedef struct {
    Arena *scratch;
    const Image *image;
    uint32_t goal;
    uint8_t *seen; // for each word, a bit for each Link that it was reached with
    VECTOR(Path) pending;
    Flow flow;
} Search;

static void reach(Search *search, uint32_t address, Link link) {
    AddressRange text = search->image->segments[SEGMENT_TEXT].range;
    search->flow.reaches_goal |= address == search->goal;
    if (!range_has(text, address))
        return;
    uint8_t *seen = &search->seen[(address - text.start) / 4];
    if (!(*seen & 1 << link))
        vector_push(search->scratch, &search->pending, (Path){address, link});
    *seen |= 1 << link;
}

static void follow(Search *search, Path path) {
    uint32_t word = word_at(search->image, path.address), target;
    IsaOpcode opcode = isa_decode(word);
    if (opcode == ISA_JR) {
        search->flow.returns |= isa_rs(word) == ISA_RA && path.link <= LINK_IN_RA_AND_SAVED;
        return;
    }
    int32_t call = flow_system_call_at(search->image, path.address);
    if (call == CALL_EXIT || call == CALL_EXIT_WITH)
        return;
    Link link = link_after(path.link, opcode, word);
    if (find_target(opcode, word, path.address, &target)) {
        search->flow.calls_goal |= is_call(opcode) && target == search->goal;
        reach(search, target, is_call(opcode) ? LINK_LOST : link);
    }
    if (is_call(opcode) || !is_always_taken(opcode, word))
        reach(search, path.address + 4, link);
}

Flow flow_from(Arena *scratch, const Image *image, uint32_t start, uint32_t goal) {
    AddressRange text = image->segments[SEGMENT_TEXT].range;
    Search search = {scratch, image, goal,
                     .seen = NEW_ARRAY(scratch, uint8_t, (text.end - text.start) / 4 + 1)};
    reach(&search, start, LINK_IN_RA);
    while (search.pending.count > 0)
        follow(&search, vector_pop(&search.pending));
    return search.flow;
}
