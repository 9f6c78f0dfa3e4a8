// The checks of code that was read, in the manner of a bytecode verifier: each routine has one
// enclosing routine and one way to return, and each instruction one height of the stack.
#include "base/messages.h"
#include "compiler/am/read.h"

typedef struct {
    AmCode *code;
    const AmSpans *spans;
    Arena *arena;
    Diagnostics *diagnostics;
    uint32_t *first_calls; // by routine: the call that settled its parent
    uint32_t *arrivals;    // by instruction: the one from which its height was found
    VECTOR(uint32_t) pending;
} Verifier;

static AmInstruction *instruction_at(const Verifier *verifier, uint32_t address) {
    return &verifier->code->instructions.items[address];
}

static AmFrame *frame_at(const Verifier *verifier, uint32_t address) {
    return am_frame_of(verifier->code, instruction_at(verifier, address));
}

// Routines.

static void check_return(Verifier *verifier, uint32_t address, uint32_t *first_return) {
    const AmInstruction *instruction = instruction_at(verifier, address);
    AmFrame *frame = frame_at(verifier, address);
    Span span = verifier->spans[address].name;
    bool has_result = instruction->opcode == AM_RETURN_VALUE;
    if (frame->entry == 0) {
        report_error(verifier->diagnostics, span, "bad-return",
                     "the main program has no caller to return to: it ends with `halt`");
    } else if (!frame->returns) {
        frame->returns = true;
        frame->has_result = has_result;
        frame->argument_words = (uint32_t)instruction->first;
        *first_return = address;
    } else if (frame->has_result != has_result ||
               frame->argument_words != (uint32_t)instruction->first) {
        report_error(verifier->diagnostics, span, "bad-return",
                     "a routine must drop as many arguments, and leave as many values, wherever it "
                     "returns");
        report_note(verifier->diagnostics, verifier->spans[*first_return].name,
                    "it returns otherwise here");
    }
}

static void check_target(Verifier *verifier, uint32_t address) {
    const AmInstruction *instruction = instruction_at(verifier, address);
    const AmInstruction *target = instruction_at(verifier, (uint32_t)instruction->first);
    const AmSpans *spans = &verifier->spans[address];
    Diagnostics *diagnostics = verifier->diagnostics;
    if (instruction->opcode == AM_CALL && instruction->first == 0)
        report_error(diagnostics, spans->operands[0], "not-a-routine",
                     "the main program cannot be called");
    else if (instruction->opcode == AM_CALL && target->opcode != AM_ENTER)
        report_error(diagnostics, spans->operands[0], "not-a-routine",
                     "a call goes to the `enter` that starts a routine");
    else if (instruction->opcode != AM_CALL &&
             (target->routine != instruction->routine || target->opcode == AM_ENTER))
        report_error(diagnostics, spans->operands[0], "bad-target",
                     "a jump stays in its own routine, below the `enter`");
    else if ((instruction->opcode == AM_FOR || instruction->opcode == AM_NEXT) &&
             instruction->second == 0)
        report_error(diagnostics, spans->operands[1], "bad-step", "a loop's step cannot be 0");
}

static void find_routines(Verifier *verifier) {
    uint32_t first_return = 0;
    for (uint32_t address = 0; address < verifier->code->instructions.count; address++) {
        AmInstruction *instruction = instruction_at(verifier, address);
        AmFrame *frame = frame_at(verifier, address);
        if (instruction->opcode == AM_ENTER)
            frame->entry = address;
        else if (instruction->opcode == AM_RETURN || instruction->opcode == AM_RETURN_VALUE)
            check_return(verifier, address, &first_return);
        else if (am_has_target(instruction->opcode))
            check_target(verifier, address);
        if (instruction->opcode == AM_CALL)
            instruction->subject = instruction_at(verifier, instruction->first)->routine->name;
        frame->end = address + 1;
    }
}

// Static links.

// The routine that many links away. NULL after an error, or if nothing calls this one.
static AmFrame *follow_links(Verifier *verifier, uint32_t address, uint32_t operand) {
    const AmInstruction *instruction = instruction_at(verifier, address);
    AmFrame *frame = frame_at(verifier, address);
    uint32_t links = (uint32_t)(operand == 0 ? instruction->first : instruction->second);
    if (links <= frame->depth)
        return am_outer_frame(frame, links);
    if (frame->is_called)
        report_error(verifier->diagnostics, verifier->spans[address].operands[operand], "bad-link",
                     "there are not that many static links to follow: `%s` is at depth %u",
                     instruction->routine->name, frame->depth);
    return NULL;
}

static void nest_callee(Verifier *verifier, uint32_t address) {
    const AmInstruction *entry = instruction_at(verifier, instruction_at(verifier, address)->first);
    AmFrame *callee = am_frame_of(verifier->code, entry),
            *parent = follow_links(verifier, address, 1);
    Span span = verifier->spans[address].operands[1];
    if (parent && parent->depth >= CORE_NESTING_LIMIT) {
        report_error(verifier->diagnostics, span, "limit",
                     "routines are nested more than %d deep here", CORE_NESTING_LIMIT);
    } else if (parent && !callee->is_called) {
        callee->is_called = true;
        callee->parent = parent;
        callee->depth = parent->depth + 1;
        verifier->first_calls[entry->routine->id] = address;
        vector_push(verifier->arena, &verifier->pending, callee->entry);
    } else if (parent && callee->parent != parent) {
        report_error(verifier->diagnostics, span, "bad-link",
                     "this gives `%s` a static link to `%s`, but a routine is declared in only one",
                     entry->routine->name, instruction_at(verifier, parent->entry)->routine->name);
        report_note(verifier->diagnostics,
                    verifier->spans[verifier->first_calls[entry->routine->id]].operands[1],
                    "this call links it to `%s`",
                    instruction_at(verifier, callee->parent->entry)->routine->name);
    }
}

static void find_nesting(Verifier *verifier) {
    frame_at(verifier, 0)->is_called = true;
    vector_push(verifier->arena, &verifier->pending, 0);
    for (uint32_t next = 0; next < verifier->pending.count; next++) {
        const AmFrame *frame = frame_at(verifier, verifier->pending.items[next]);
        for (uint32_t address = frame->entry; address < frame->end; address++)
            if (instruction_at(verifier, address)->opcode == AM_CALL)
                nest_callee(verifier, address);
    }
}

// Variables.

static void check_variable(Verifier *verifier, uint32_t address) {
    const AmInstruction *instruction = instruction_at(verifier, address);
    AmFrame *owner = follow_links(verifier, address, 0);
    if (!owner)
        return;
    const AmInstruction *entry = instruction_at(verifier, owner->entry);
    Diagnostics *diagnostics = verifier->diagnostics;
    Span span = verifier->spans[address].operands[1];
    int64_t offset = instruction->second;
    // A routine that never returns does not say how many arguments it has.
    if (!owner->returns && owner->entry > 0 && -offset <= AM_WORD_LIMIT)
        owner->argument_words = (uint32_t)MAXIMUM(owner->argument_words, -offset);
    if (-offset > owner->argument_words) {
        report_error(diagnostics, span, "bad-offset",
                     "this is below the arguments of `%s`, which take %u words",
                     entry->routine->name, owner->argument_words);
    } else if (offset >= AM_FRAME_HEADER + entry->first) {
        report_error(diagnostics, span, "bad-offset",
                     "this is past the variables of `%s`, which start at 3 and take %d words",
                     entry->routine->name, entry->first);
        report_note(diagnostics, verifier->spans[owner->entry].operands[0],
                    "their number is given here");
    } else if (offset >= (instruction->opcode != AM_STORE) && offset < AM_FRAME_HEADER) {
        report_error(diagnostics, span, "bad-offset",
                     "words 0 to 2 of a frame belong to the machine: the variables start at 3");
    }
}

// The stack.

static uint32_t words_taken(const Verifier *verifier, const AmInstruction *instruction) {
    if (instruction->opcode == AM_CALL)
        return frame_at(verifier, (uint32_t)instruction->first)->argument_words;
    return am_opcodes[instruction->opcode].taken;
}

// False after an error.
static bool arrive(Verifier *verifier, uint32_t from, uint32_t to, int64_t height) {
    Diagnostics *diagnostics = verifier->diagnostics;
    AmFrame *frame = frame_at(verifier, from);
    int32_t *heights = verifier->code->heights;
    Span span = verifier->spans[from].name;
    if (to == frame->end) {
        report_error(diagnostics, span, "bad-block",
                     frame->entry == 0
                         ? N_("the program runs on past this instruction: end it with `halt`")
                         : N_("the routine runs on past this instruction: end it with `return`"));
    } else if (height > AM_WORD_LIMIT) {
        report_error(diagnostics, span, "limit", "the stack passes %d words here", AM_WORD_LIMIT);
    } else if (heights[to] != AM_UNREACHED && heights[to] != height) {
        report_error(
            diagnostics, span, "unbalanced-stack",
            "this goes on to line %u with a stack of height %d, but the height there is %d",
            instruction_at(verifier, to)->line, (int32_t)height, heights[to]);
        report_note(diagnostics, verifier->spans[verifier->arrivals[to]].name,
                    "that is the height when control comes from here");
    } else {
        if (heights[to] == AM_UNREACHED) {
            verifier->arrivals[to] = from;
            vector_push(verifier->arena, &verifier->pending, to);
        }
        heights[to] = (int32_t)height;
        frame->greatest_height = MAXIMUM(frame->greatest_height, (uint32_t)height);
        return true;
    }
    return false;
}

static bool follow_instruction(Verifier *verifier, uint32_t address) {
    const AmInstruction *instruction = instruction_at(verifier, address);
    AmOpcode opcode = instruction->opcode;
    int64_t height = verifier->code->heights[address];
    uint32_t taken = words_taken(verifier, instruction);
    if (taken > height) {
        report_error(
            verifier->diagnostics, verifier->spans[address].name, "unbalanced-stack", "%s",
            arena_format(verifier->arena,
                         PLURAL(verifier->arena->context,
                                "`%s` takes %u value from the stack, whose height is %u",
                                "`%s` takes %u values from the stack, whose height is %u", taken),
                         opcode == AM_CALL ? instruction->subject : am_opcodes[opcode].name, taken,
                         (uint32_t)height));
        return false;
    }
    height += am_opcodes[opcode].growth + (opcode == AM_FETCH_BLOCK ? instruction->first : 0);
    if (opcode == AM_CALL)
        height += (int64_t)frame_at(verifier, instruction->first)->has_result - taken;
    else if (am_has_target(opcode) &&
             !arrive(verifier, address, instruction->first, height + (opcode == AM_FILL)))
        return false;
    return !am_falls_through(verifier->code, instruction) ||
           arrive(verifier, address, address + 1, height);
}

// One error spoils the heights after it, so a routine gets at most one.
static void find_heights(Verifier *verifier, AmFrame *frame) {
    for (uint32_t address = frame->entry; address < frame->end; address++)
        verifier->code->heights[address] = address == frame->entry ? 0 : AM_UNREACHED;
    verifier->pending.count = 0;
    vector_push(verifier->arena, &verifier->pending, frame->entry);
    while (verifier->pending.count > 0 &&
           follow_instruction(verifier, vector_pop(&verifier->pending)))
        continue;
    AmInstruction *entry = instruction_at(verifier, frame->entry);
    entry->second = MAXIMUM(entry->second, (int32_t)frame->greatest_height);
}

void am_verify(AmCode *code, const AmSpans *spans, Arena *arena, Diagnostics *diagnostics) {
    uint32_t routine_count = code->program->routines.count, count = code->instructions.count;
    uint32_t earlier_errors = diagnostics->error_count;
    Verifier verifier = {code,
                         spans,
                         arena,
                         diagnostics,
                         NEW_ARRAY(arena, uint32_t, routine_count),
                         .arrivals = NEW_ARRAY(arena, uint32_t, count)};
    code->frames = NEW_ARRAY(arena, AmFrame, routine_count);
    code->heights = NEW_ARRAY(arena, int32_t, count);
    find_routines(&verifier);
    if (diagnostics->error_count > earlier_errors)
        return;
    find_nesting(&verifier);
    for (uint32_t address = 0; address < count; address++)
        if (code->instructions.items[address].opcode >= AM_ADDRESS &&
            code->instructions.items[address].opcode <= AM_STORE)
            check_variable(&verifier, address);
    for (uint32_t routine = 0; routine < routine_count; routine++)
        find_heights(&verifier, &code->frames[routine]);
}
