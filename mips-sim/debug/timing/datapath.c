#include "mips-sim/debug/timing/datapath.h"

#include "mips-sim/debug/show.h"
#include "mips-sim/machine/meaning.h"

// A register, numbered as in pipeline.h.
typedef struct {
    bool exists, is_double;
    uint32_t number;
} Port;

// An instruction as the control unit sees it.
typedef struct {
    Port first, second, target; // the register file's two read ports, and its write port
    bool has_immediate, writes_rd, reads_memory, writes_memory;
    uint32_t immediate;
} Decoded;

typedef struct {
    Arena *arena;
    const Recent *recent;
    uint64_t cycle;
    Signals signals;
    // Of the stage that is being described.
    PipelineStage stage;
    const ChartRow *row;
    Decoded decoded;
    const Registers *before; // and `before + 1` after
} Datapath;

static bool reads(const PipelineOperation *operation, uint32_t number) {
    return memchr(operation->sources, (int)number, sizeof operation->sources);
}

static void decode_operand(Decoded *decoded, const TimedStep *step, IsaOperand operand,
                           bool is_first) {
    uint32_t word = step->word;
    bool is_double = operand >= ISA_OPERAND_DT && operand <= ISA_OPERAND_DD;
    Port port = {true, is_double, isa_field(word, operand)};
    if (operand >= ISA_OPERAND_FT && operand <= ISA_OPERAND_DD)
        port.number = PIPELINE_FIRST_FLOAT + (port.number & ~(uint32_t)is_double);
    bool is_read = !is_first || step->operation.targets[0] == PIPELINE_NO_TARGET ||
                   reads(&step->operation, port.number);
    switch (operand) {
    case ISA_OPERAND_ADDRESS: port.number = isa_rs(word); // fall through
    case ISA_OPERAND_RS:
    case ISA_OPERAND_BASE: decoded->first = port; break;
    case ISA_OPERAND_FS:
    case ISA_OPERAND_DS:
        if (reads(&step->operation, port.number))
            *(is_first ? &decoded->second : &decoded->first) = port;
        break;
    case ISA_OPERAND_RT:
    case ISA_OPERAND_FT:
    case ISA_OPERAND_DT:
        // Where it is both the target and the base, it is read only as the base.
        if (is_read && (!is_first || step->operation.targets[0] != port.number))
            decoded->second = port;
        break;
    case ISA_OPERAND_TESTED_FLAG:
        *(is_first ? &decoded->first : &decoded->second) =
            (Port){true, false, PIPELINE_FIRST_FLAG + port.number};
        break;
    default: break;
    }
}

static Decoded decode(const TimedStep *step) {
    IsaOpcode opcode = isa_decode(step->word);
    const IsaOperand *operands = isa_instructions[opcode].operands;
    const uint8_t *targets = step->operation.targets;
    bool is_signed =
        isa_has_operand(opcode, ISA_OPERAND_SIGNED) || isa_has_operand(opcode, ISA_OPERAND_ADDRESS);
    bool is_shift = isa_has_operand(opcode, ISA_OPERAND_SHIFT);
    bool stores_float =
        opcode == ISA_SWC1 || opcode == ISA_SDC1 || opcode == ISA_SWXC1 || opcode == ISA_SDXC1;
    Decoded decoded = {
        .target = {targets[0] != PIPELINE_NO_TARGET, targets[1] != PIPELINE_NO_TARGET, targets[0]},
        .has_immediate = is_signed || is_shift || isa_has_operand(opcode, ISA_OPERAND_UNSIGNED),
        .writes_rd = operands[0] != ISA_OPERAND_RT && operands[1] != ISA_OPERAND_ADDRESS,
        .reads_memory = step->operation.is_load && opcode != ISA_SC,
        .writes_memory = isa_stores_integer(opcode) || stores_float,
        .immediate = is_signed  ? (uint32_t)isa_signed(step->word)
                     : is_shift ? isa_shift(step->word)
                                : (uint16_t)step->word};
    for (uint32_t i = 0; operands[i]; i++)
        decode_operand(&decoded, step, operands[i], i == 0);
    if (opcode == ISA_SYSCALL) {
        decoded.first = (Port){true, false, ISA_V0};
        decoded.second = (Port){true, false, ISA_A0};
    }
    return decoded;
}

static void put_text(Datapath *datapath, const char *name, uint32_t value, Text *text) {
    vector_push(datapath->arena, &datapath->signals,
                (Signal){datapath->stage, name, value, show_keep(datapath->arena, text)});
}

// Wires have little room, so a word is shown in one way only.
static void put(Datapath *datapath, const char *name, uint32_t value) {
    enum { LARGEST_DECIMAL = 999999 };
    Text text = {.context = datapath->arena->context};
    if ((int32_t)value >= -LARGEST_DECIMAL && (int32_t)value <= LARGEST_DECIMAL)
        text_append_integer(&text, (int32_t)value);
    else
        text_format(&text, "0x%08x", value);
    put_text(datapath, name, value, &text);
}

static void put_address(Datapath *datapath, const char *name, uint32_t address) {
    Text text = {.context = datapath->arena->context};
    text_format(&text, "0x%08x", address);
    put_text(datapath, name, address, &text);
}

static void put_name(Datapath *datapath, const char *name, Port port) {
    if (!port.exists)
        return;
    Text text = {.context = datapath->arena->context};
    pipeline_name_register(port.number, &text);
    put_text(datapath, name, port.number, &text);
}

static void put_value(Datapath *datapath, const char *name, Port port, const Registers *registers) {
    if (!port.exists)
        return;
    if (port.number < PIPELINE_FIRST_FLOAT)
        return put(datapath, name, registers->general[port.number]);
    if (port.number >= PIPELINE_FIRST_FLAG)
        return put(datapath, name, registers->conditions[port.number - PIPELINE_FIRST_FLAG]);
    uint32_t number = port.number - PIPELINE_FIRST_FLOAT;
    Text text = {.context = datapath->arena->context};
    if (port.is_double)
        show_double(registers_pair(registers, number), &text);
    else
        show_single(registers->floats[number], &text);
    put_text(datapath, name, registers->floats[number], &text);
}

// As the textbook's multiplexer: 2 for EX/MEM, 1 for MEM/WB, 0 for the register file.
static uint32_t forwarding_of(const Datapath *datapath, Port port) {
    const Chart *chart = &datapath->recent->chart;
    FOR_EACH (note, &chart->notes)
        if (note->kind == NOTE_FORWARD && &chart->rows.items[note->row] == datapath->row &&
            note->cycle == datapath->cycle && note->register_number == port.number)
            return note->from == STAGE_MEM ? 2 : 1;
    return 0;
}

static void put_operand(Datapath *datapath, const char *name, const char *selector, Port port) {
    if (!port.exists)
        return;
    put(datapath, selector, forwarding_of(datapath, port));
    put_value(datapath, name, port, datapath->before);
}

// The register file lacks what the instructions ahead have yet to write back.
static const Registers *register_file(const Datapath *datapath) {
    const ChartRow *row = datapath->recent->chart.rows.items;
    while (row->kind != ROW_INSTRUCTION || row->enters[STAGE_WB] <= datapath->cycle)
        row++;
    return &datapath->recent->registers[row->step - datapath->recent->steps];
}

// Each signal travels as far as the stage that uses it.
static void put_control(Datapath *datapath) {
    const Decoded *decoded = &datapath->decoded;
    if (datapath->stage <= STAGE_EX) {
        put(datapath, "RegDst", decoded->target.exists && decoded->writes_rd);
        put(datapath, "ALUSrc", decoded->has_immediate);
    }
    if (datapath->stage <= STAGE_MEM) {
        put(datapath, "Branch", datapath->row->step->operation.flow == FLOW_BRANCH);
        put(datapath, "MemRead", decoded->reads_memory);
        put(datapath, "MemWrite", decoded->writes_memory);
    }
    put(datapath, "MemtoReg", decoded->reads_memory);
    put(datapath, "RegWrite", decoded->target.exists);
    put_name(datapath, "rd", decoded->target);
}

static void describe_decode(Datapath *datapath) {
    const Decoded *decoded = &datapath->decoded;
    const TimedStep *step = datapath->row->step;
    put_name(datapath, "rs", decoded->first);
    put_name(datapath, "rt", decoded->second);
    put_value(datapath, "read1", decoded->first, register_file(datapath));
    put_value(datapath, "read2", decoded->second, register_file(datapath));
    if (decoded->has_immediate)
        put(datapath, "immediate", decoded->immediate);
    uint64_t left = step->passage.decode - datapath->cycle;
    put(datapath, "Stall", left > 0 && left <= step->passage.data_stalls);
    if (step->operation.reads_in_id && left == 0) {
        put_operand(datapath, "a", "ForwardA", decoded->first);
        put_operand(datapath, "b", "ForwardB", decoded->second);
    }
}

// In EX, once it is done, and in the stages after.
static void put_result(Datapath *datapath) {
    const TimedStep *step = datapath->row->step;
    Instruction instruction = instruction_decode(step->word, step->address, false);
    IsaOpcode opcode = instruction.opcode;
    if (datapath->decoded.reads_memory || datapath->decoded.writes_memory)
        put_address(datapath, "result", effective_address(datapath->before, &instruction.operands));
    else if (opcode >= ISA_MULT && opcode <= ISA_DIVU)
        put(datapath, "result", (uint32_t)datapath->before[1].product);
    else
        put_value(datapath, "result", datapath->decoded.target, datapath->before + 1);
}

static const char *operation_of_alu(const TimedStep *step, const Decoded *decoded) {
    if (decoded->reads_memory || decoded->writes_memory)
        return "add";
    return step->operation.flow == FLOW_BRANCH ? "sub"
                                               : isa_instructions[isa_decode(step->word)].name;
}

static void describe_execute(Datapath *datapath) {
    const Decoded *decoded = &datapath->decoded;
    const TimedStep *step = datapath->row->step;
    if (step->operation.reads_in_id)
        return put_result(datapath);
    put_operand(datapath, "a", "ForwardA", decoded->first);
    put_operand(datapath, "b", "ForwardB", decoded->second);
    if (decoded->has_immediate)
        put(datapath, "immediate", decoded->immediate);
    vector_push(datapath->arena, &datapath->signals,
                (Signal){STAGE_EX, "ALUOp", 0, operation_of_alu(step, decoded)});
    if (datapath->cycle + 1 == datapath->row->enters[STAGE_MEM])
        put_result(datapath);
}

static void describe_memory(Datapath *datapath) {
    put_result(datapath);
    if (datapath->decoded.writes_memory)
        put_value(datapath, "b", datapath->decoded.second, datapath->before);
    if (datapath->decoded.reads_memory)
        put_value(datapath, "data", datapath->decoded.target, datapath->before + 1);
}

// In the cycle in which a branch or a jump is decided.
static void describe_decision(Datapath *datapath) {
    const TimedStep *step = datapath->row->step;
    const PipelineOperation *operation = &step->operation;
    if (operation->flow == FLOW_STRAIGHT ||
        datapath->cycle + 1 != step->passage.decode + operation->loss)
        return;
    Instruction instruction = instruction_decode(step->word, step->address, false);
    bool jumps = operation->flow != FLOW_BRANCH || step->is_taken;
    uint32_t target = instruction.opcode == ISA_ERET ? datapath->before[1].pc
                      : operation->flow == FLOW_JUMP_REGISTER
                          ? datapath->before->general[instruction.operands.s]
                      : jumps ? instruction.operands.constant
                              : step->address + (step->has_delay_slot ? 8 : 4);
    put(datapath, "taken", jumps);
    put_address(datapath, "target", target);
    put(datapath, "PCSrc", operation->flow != FLOW_BRANCH || step->guess.is_wrong);
}

static void describe_fetch(Datapath *datapath) {
    const ChartRow *row = datapath->row;
    put_address(datapath, "pc", row->address);
    put_address(datapath, "pc+4", row->address + 4);
    put(datapath, "PCWrite", datapath->cycle + 1 == row->enters[STAGE_ID]);
    if (row->kind != ROW_INSTRUCTION)
        return;
    put_address(datapath, "word", row->step->word);
    if (row->step->guess.says_taken)
        put_address(datapath, "guess", isa_branch_target(row->step->word, row->address));
}

static void describe_stage(Datapath *datapath) {
    const TimedStep *step = datapath->row->step;
    datapath->decoded = decode(step);
    datapath->before = &datapath->recent->registers[step - datapath->recent->steps];
    put_control(datapath);
    describe_decision(datapath);
    switch (datapath->stage) {
    case STAGE_ID: return describe_decode(datapath);
    case STAGE_EX: return describe_execute(datapath);
    case STAGE_MEM: return describe_memory(datapath);
    default: return put_value(datapath, "data", datapath->decoded.target, datapath->before + 1);
    }
}

Signals datapath_signals(Arena *arena, const Recent *recent, uint32_t column) {
    const Chart *chart = &recent->chart;
    Datapath datapath = {arena, recent, .cycle = chart->columns.items[column].cycle};
    FOR_EACH (row, &chart->rows) {
        ChartCell cell = chart_cell(chart, row, column);
        if (cell.kind == CELL_EMPTY || cell.kind == CELL_BUBBLE)
            continue;
        datapath.row = row;
        datapath.stage = cell.stage;
        if (cell.stage == STAGE_IF)
            describe_fetch(&datapath);
        else if (row->kind == ROW_INSTRUCTION)
            describe_stage(&datapath);
        if (row->kind == ROW_FLUSHED && row->flushed_at == datapath.cycle + 1)
            put(&datapath, "Flush", true);
    }
    return datapath.signals;
}
