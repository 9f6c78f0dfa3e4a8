#include "mips-sim/debug/values/frames.h"

#include "mips-sim/debug/lines.h"
#include "mips-sim/debug/show.h"
#include "mips-sim/machine/access.h"
#include "mips-sim/report/faults.h"

uint32_t routine_first_statement(const Annotations *annotations, const AnnotatedRoutine *routine) {
    const SourceMark *mark = annotations_mark_at(annotations, routine->start);
    const SourceMark *first = annotations->marks.items, *end = first + annotations->marks.count;
    while (mark && mark > first && mark[-1].address == routine->start)
        mark--;
    for (; mark && mark < end && mark->address < routine->end; mark++)
        if (mark->starts_statement && mark->address >= routine->start)
            return mark->address;
    return routine->start;
}

// The frame is made somewhere in the prologue, and is gone at the instruction that returns.
static bool has_made_frame(const Machine *machine, const Frame *frame) {
    const Instruction *next = machine_instruction_at(machine, frame->pc);
    if (frame->is_ready)
        return !next || next->opcode != ISA_JR || next->links;
    for (uint32_t address = frame->routine->start; address < frame->pc; address += 4)
        if (observation_register_use(faults_word_at(machine, address)).written.general >> ISA_SP &
            1)
            return true;
    return false;
}

static Frame frame_at(const Machine *machine, uint32_t level, size_t depth, uint32_t pc,
                      uint32_t stack_pointer) {
    const Annotations *annotations = machine->image->annotations;
    Frame frame = {level, depth, pc, place_of(machine, pc).line, .base = stack_pointer};
    frame.routine = place_routine(machine, pc);
    if (!frame.routine || !frame.routine->has_frame)
        return frame;
    frame.is_ready = pc >= routine_first_statement(annotations, frame.routine);
    if (!has_made_frame(machine, &frame))
        frame.base -= frame.routine->frame_size;
    return frame;
}

Frame frame_innermost(const Machine *machine) {
    const MachineState *state = &machine->state;
    uint32_t pc = state->ending == ENDING_EXIT ? state->last_stepped : state->registers.pc;
    size_t depth = place_calls(machine, &pc).count;
    return frame_at(machine, 0, depth, pc, state->registers.general[ISA_SP]);
}

uint32_t frame_return_address(const Machine *machine, const Frame *frame) {
    return frame->depth > 0 ? machine->calls.bottom[frame->depth - 1] : 0;
}

bool frame_go_out(const Machine *machine, Frame *frame) {
    if (frame->depth == 0)
        return false;
    uint32_t site;
    machine_call_before(machine, frame_return_address(machine, frame), &site);
    uint32_t stack_pointer = frame->base + (frame->routine ? frame->routine->frame_size : 0);
    *frame = frame_at(machine, frame->level + 1, frame->depth - 1, site, stack_pointer);
    return true;
}

Frame frame_at_level(const Machine *machine, uint32_t level) {
    Frame frame = frame_innermost(machine);
    while (frame.level < level && frame_go_out(machine, &frame))
        continue;
    return frame;
}

uint32_t frame_entry(const Machine *machine, const Frame *frame) {
    if (frame->routine)
        return frame->routine->start;
    uint32_t site;
    const Instruction *call =
        machine_call_before(machine, frame_return_address(machine, frame), &site);
    if (call && instruction_has_target(call))
        return call->operands.constant;
    return frame->depth == 0 ? machine->image->entry : frame->pc;
}

const char *frame_name(const Machine *machine, const Frame *frame) {
    if (frame->routine)
        return frame->routine->name;
    const ImageSymbol *symbol = lines_first_label(machine->image, frame_entry(machine, frame));
    return symbol ? symbol->name : "main";
}

static Scope scope_at(const Machine *machine, const AnnotatedRoutine *routine, uint32_t address,
                      bool is_known) {
    const Annotations *annotations = machine->image->annotations;
    if (routine && !routine->parent)
        return (Scope){routine, annotations->globals, annotations->has_globals};
    return (Scope){routine, address, is_known};
}

Scope scope_of(const Machine *machine, const Frame *frame) {
    uint32_t offset = frame->routine ? frame->routine->variables_offset : 0;
    return scope_at(machine, frame->routine, frame->base + offset, frame->is_ready);
}

Scope scope_around(const Machine *machine, Scope scope) {
    uint32_t link = 0;
    bool is_known = scope.is_known && scope.routine->has_link &&
                    access_peek_word(machine, scope.address + scope.routine->link_offset, &link);
    return scope_at(machine, scope.routine->parent, link, is_known);
}

bool variable_is_visible(const AnnotatedVariable *variable, uint32_t line) {
    return line >= variable->first_line && line <= variable->last_line;
}

DebugValue scope_value(const Machine *machine, Scope scope, const AnnotatedVariable *variable) {
    uint32_t slot = scope.address + variable->offset, address = slot, length = 0;
    if (variable->kind == ANNOTATED_REFERENCE && !access_peek_word(machine, slot, &address))
        address = 0;
    DebugValue value = value_at(machine, variable->type, address);
    if (variable->type->kind == ANNOTATED_OPEN_ARRAY &&
        access_peek_word(machine, slot + 4, &length))
        value.length = length;
    return value;
}

static const AnnotatedVariable *find_in(const AnnotatedRoutine *routine, const char *name,
                                        uint32_t line) {
    const AnnotatedVariable *unseen = NULL;
    FOR_EACH_REVERSED (variable, &routine->variables) {
        if (strcmp(variable->name, name) != 0)
            continue;
        if (variable_is_visible(variable, line))
            return variable;
        unseen = variable;
    }
    // The main program's variables last the whole run, so they can be asked for from anywhere.
    return routine->parent ? NULL : unseen;
}

const AnnotatedVariable *frame_find(const Machine *machine, const Frame *frame, const char *name,
                                    Scope *scope) {
    for (*scope = scope_of(machine, frame); scope->routine;
         *scope = scope_around(machine, *scope)) {
        const AnnotatedVariable *variable = find_in(scope->routine, name, frame->line);
        if (variable)
            return variable;
    }
    return NULL;
}

const AnnotatedConstant *frame_find_constant(const Frame *frame, const char *name) {
    for (const AnnotatedRoutine *routine = frame->routine; routine; routine = routine->parent) {
        const AnnotatedVariable *variable = find_in(routine, name, frame->line);
        bool has_rival = variable && variable_is_visible(variable, frame->line);
        FOR_EACH_REVERSED (constant, &routine->constants)
            if (strcmp(constant->name, name) == 0 && frame->line >= constant->first_line &&
                frame->line <= constant->last_line)
                return has_rival && variable->first_line >= constant->first_line ? NULL : constant;
        if (has_rival)
            break;
    }
    return NULL;
}

void frame_list_names(Arena *arena, const Frame *frame, Names *names) {
    for (const AnnotatedRoutine *routine = frame->routine; routine; routine = routine->parent) {
        FOR_EACH (variable, &routine->variables)
            vector_push(arena, names, variable->name);
        FOR_EACH (constant, &routine->constants)
            vector_push(arena, names, constant->name);
    }
}

void frame_describe(const Machine *machine, const Frame *frame, Text *output) {
    const char *name = frame_name(machine, frame), *separator = "";
    show_text(name, strlen(name), output);
    if (!frame->routine || !frame->routine->parent || !frame->routine->has_frame)
        return;
    Scope scope = scope_of(machine, frame);
    text_append_character(output, '(');
    FOR_EACH (variable, &frame->routine->variables) {
        if (variable->kind == ANNOTATED_LOCAL)
            continue;
        text_append(output, separator);
        show_text(variable->name, strlen(variable->name), output);
        text_append_character(output, '=');
        if (scope.is_known)
            value_show(machine, scope_value(machine, scope, variable), (Style){.is_brief = true},
                       output);
        else
            text_append_character(output, '?');
        separator = ", ";
    }
    text_append_character(output, ')');
}
