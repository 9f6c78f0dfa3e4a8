#include "compiler/ir/describe.h"

#include <string.h>

#include "compiler/core/build.h"
#include "compiler/ir/edit.h"

static void describe_variable(CoreProgram *program, const IrObject *object) {
    CoreRoutine *owner = program->routines.items[object->owner ? object->owner->id : 0];
    const CoreType *type = object->size == CORE_WORD ? program->integer
                                                     : core_array_type(program, program->integer,
                                                                       object->size / CORE_WORD);
    CoreVariable *variable = core_add_variable(
        program, owner, arena_string(program->arena, object->name, strlen(object->name)), type,
        CORE_LOCAL);
    variable->offset = object->offset;
    variable->first_line = 1;
    variable->last_line = program->source->line_starts.count;
}

CoreProgram *ir_describe(const Module *module, const Source *source, Arena *arena) {
    CoreProgram *program = core_program(arena, source);
    FOR_EACH (item, &module->functions) {
        const Function *function = *item;
        if (ir_is_main(function))
            continue;
        CoreRoutine *routine =
            core_add_routine(program, program->routines.items[0],
                             arena_string(arena, function->name, strlen(function->name)));
        routine->has_result = function->has_result;
    }
    FOR_EACH (item, &module->objects) {
        const IrObject *object = *item;
        bool is_in_frame = object->kind == OBJECT_STACK && !ir_is_main(object->owner);
        if (object->is_variable && object->size && (object->kind == OBJECT_GLOBAL || is_in_frame))
            describe_variable(program, object);
    }
    return program;
}

static void mark_lines(Function *function, const Block *block) {
    uint32_t line = function->line;
    FOR_EACH_INSTRUCTION (value, block) {
        if (value->line == line || value->operation == IR_PHI || value->operation == IR_PARAMETER)
            continue;
        Cursor at = ir_before(function, value);
        line = ir_emit(&at, IR_STATEMENT, NULL, NULL)->line;
    }
}

void ir_mark_lines(Module *module) {
    FOR_EACH (function, &module->functions)
        FOR_EACH (block, &(*function)->blocks)
            mark_lines(*function, *block);
}
