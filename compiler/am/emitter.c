// Frames and routines: all of the code but what translate.c makes of the nodes.
#include "compiler/am/emitter.h"

uint32_t am_here(const AmEmitter *emitter) {
    return emitter->code.instructions.count;
}

void am_grow(AmEmitter *emitter, int32_t words) {
    emitter->height += words;
    emitter->greatest_height = MAXIMUM(emitter->greatest_height, emitter->height);
}

uint32_t am_emit(AmEmitter *emitter, uint32_t line, AmOpcode opcode, int32_t first,
                 int32_t second) {
    vector_push(emitter->arena, &emitter->code.instructions,
                (AmInstruction){opcode, first, second, line, .routine = emitter->routine,
                                .statement = emitter->statement});
    emitter->statement = NULL;
    am_grow(emitter, am_opcodes[opcode].growth);
    return am_here(emitter) - 1;
}

void am_set_subject(AmEmitter *emitter, const char *subject) {
    vector_last(&emitter->code.instructions).subject = subject;
}

void am_patch_jump(AmEmitter *emitter, uint32_t jump) {
    emitter->code.instructions.items[jump].first = am_here(emitter);
}

int32_t am_variable_words(const CoreVariable *variable) {
    if (variable->storage != CORE_BY_REFERENCE)
        return am_words(variable->type);
    return variable->type->kind == CORE_TYPE_OPEN_ARRAY ? 2 : 1;
}

int32_t am_argument_words(const CoreRoutine *routine) {
    int32_t words = 0;
    FOR_EACH (parameter, &routine->parameters)
        words += am_variable_words(*parameter);
    return words;
}

// Gives the number of words that the local variables take.
static int32_t lay_out_frame(AmEmitter *emitter, const CoreRoutine *routine) {
    int32_t next_argument = -am_argument_words(routine), next_local = AM_FRAME_HEADER;
    FOR_EACH (variable, &routine->variables) {
        int32_t *next = (*variable)->storage == CORE_LOCAL ? &next_local : &next_argument;
        emitter->offsets[(*variable)->id] = *next;
        *next += am_variable_words(*variable);
    }
    return next_local - AM_FRAME_HEADER;
}

static void generate_routine(AmEmitter *emitter, const CoreRoutine *routine, int32_t locals) {
    emitter->routine = routine;
    emitter->height = emitter->greatest_height = 0;
    uint32_t entry = am_emit(emitter, routine->first_line, AM_ENTER, locals, 0);
    am_translate(emitter, routine->body, false);
    emitter->statement = NULL;
    if (!routine->parent)
        am_emit(emitter, routine->last_line, AM_HALT, 0, 0);
    else if (!routine->has_result)
        am_emit(emitter, routine->last_line, AM_RETURN, am_argument_words(routine), 0);
    else if (routine->body->kind != CORE_RETURN)
        am_emit(emitter, routine->last_line, AM_NO_RESULT, 0, 0);
    emitter->code.instructions.items[entry].second = emitter->greatest_height;
}

AmCode am_generate(const CoreProgram *program, Arena *arena) {
    AmEmitter emitter = {.arena = arena, .code.program = program};
    emitter.offsets = NEW_ARRAY(arena, int32_t, program->variables.count);
    int32_t *locals = NEW_ARRAY(arena, int32_t, program->routines.count);
    uint32_t *entries = NEW_ARRAY(arena, uint32_t, program->routines.count);
    FOR_EACH (routine, &program->routines)
        locals[(*routine)->id] = lay_out_frame(&emitter, *routine);
    FOR_EACH (routine, &program->routines) {
        entries[(*routine)->id] = am_here(&emitter);
        generate_routine(&emitter, *routine, locals[(*routine)->id]);
    }
    // Until now, a call held the id of its routine.
    FOR_EACH (instruction, &emitter.code.instructions)
        if (instruction->opcode == AM_CALL)
            instruction->first = entries[instruction->first];
    return emitter.code;
}
