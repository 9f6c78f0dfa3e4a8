#include "tools/debugger/session.h"

#include <stdlib.h>

#include "base/suggestion.h"
#include "mips-sim/debug/show.h"
#include "mips-sim/isa/disassemble.h"
#include "mips-sim/machine/access.h"

static const char digits[] = "0123456789";

bool session_refuse(Session *session, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_say_list(&session->problem, format, arguments);
    va_end(arguments);
    return false;
}

void session_say(Session *session, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_say_list(&session->output, format, arguments);
    va_end(arguments);
    text_append_character(&session->output, '\n');
}

const Term *session_parse(Session *session, Arena *arena, const char *text) {
    return expression_parse(arena, session->machine, text, &session->problem);
}

Evaluator session_evaluator(Session *session) {
    return (Evaluator){session->machine, session->frame, &session->problem};
}

static bool is_number(const char *text) {
    return *text && !text[strspn(text, digits)];
}

bool session_count(Session *session, const char *text, uint32_t usual, uint32_t *count) {
    unsigned long long number = is_number(text) ? strtoull(text, NULL, 10) : 0;
    *count = *text ? (uint32_t)number : usual;
    return !*text || (number > 0 && number <= INT32_MAX) ||
           session_refuse(session, "`%.40s` is not a whole number from 1 to %d", text, INT32_MAX);
}

bool session_is_line(const char *text) {
    const char *colon = strrchr(text, ':');
    return is_number(colon ? colon + 1 : text);
}

static bool is_named(const char *path, const char *name) {
    const char *slash = strrchr(path, '/');
    return strcmp(path, name) == 0 || (slash && strcmp(slash + 1, name) == 0);
}

static const char *file_named(const Image *image, const char *name) {
    if (image->annotations && is_named(image->annotations->source_name, name))
        return image->annotations->source_name;
    FOR_EACH (source, &image->sources)
        if (is_named((*source)->name, name))
            return (*source)->name;
    return NULL;
}

// In a macro, the user is in the file that uses it.
static const char *current_file(const Session *session) {
    const MacroUse *use = lines_macro_use(session->machine, session->frame.pc);
    return use ? use->span.source->name : place_of(session->machine, session->frame.pc).file;
}

bool session_line(Session *session, const char *text, Place *place) {
    const char *colon = strrchr(text, ':');
    place->file = current_file(session);
    if (colon) {
        const char *name = arena_string(&session->scratch, text, colon - text);
        place->file = file_named(session->machine->image, name);
        if (!place->file)
            return session_refuse(session, "the program has no file `%.100s`", name);
    }
    return session_count(session, colon ? colon + 1 : text, 1, &place->line);
}

static bool refuse_name(Session *session, const char *name) {
    const Image *image = session->machine->image;
    if (image_symbol_named(image, name))
        return session_refuse(
            session, "no instruction stands at `%.100s`; `watch` stops when data changes", name);
    Suggestion suggestion = {.word = name};
    if (image->annotations)
        FOR_EACH (routine, &image->annotations->routines)
            suggestion_consider(&suggestion, (*routine)->name);
    else
        FOR_EACH (symbol, &image->symbols)
            suggestion_consider(&suggestion, symbol->name);
    if (suggestion.best)
        return session_refuse(session,
                              "there is no routine or label `%.100s`; did you mean `%.100s`?", name,
                              suggestion.best);
    return session_refuse(session, "there is no routine or label `%.100s`", name);
}

static bool locate_address(Session *session, Arena *arena, const char *text, Addresses *addresses) {
    Evaluator evaluator = session_evaluator(session);
    uint32_t address = session->frame.pc;
    const Term *term = text ? session_parse(session, &session->scratch, text) : NULL;
    if (text && (!term || !expression_address(&evaluator, term, &address)))
        return false;
    vector_push(arena, addresses, address);
    return machine_instruction_at(session->machine, address) ||
           session_refuse(session, "no instruction stands at 0x%08x", address);
}

bool session_locate(Session *session, Arena *arena, const char *text, Place *place,
                    Addresses *addresses) {
    *addresses = (Addresses){0};
    if (session_is_line(text)) {
        if (!session_line(session, text, place))
            return false;
        Place wanted = *place;
        *addresses = line_table_find_line(arena, &session->line_table, place);
        return addresses->count > 0 ||
               session_refuse(session, "there is no code at line %u of %s, or after it",
                              wanted.line, wanted.file);
    }
    if (!*text || *text == '*' || *text == '$' || strncmp(text, "0x", 2) == 0) {
        if (!locate_address(session, arena, *text ? text + (*text == '*') : NULL, addresses))
            return false;
    } else {
        *addresses = line_table_find_name(arena, &session->line_table, text);
    }
    if (addresses->count == 0)
        return refuse_name(session, text);
    *place = place_of(session->machine, addresses->items[0]);
    return true;
}

static void show_place(Session *session, const char *indentation, Place place) {
    const char *slash = strrchr(place.file, '/'), *name = slash ? slash + 1 : place.file;
    text_append(&session->output, indentation);
    show_text(name, strlen(name), &session->output);
    text_format(&session->output, ":%u | ", place.line);
    lines_append(session->lines, place, false, &session->output);
    text_append_character(&session->output, '\n');
}

void session_show_line(Session *session, uint32_t address) {
    const Machine *machine = session->machine;
    const MacroUse *use = lines_macro_use(machine, address);
    if (use)
        show_place(session, "", lines_place_of_span(use->span));
    show_place(session, use ? "    " : "", place_of(machine, address));
}

void session_show_instruction(Session *session, uint32_t address) {
    enum { ADDRESS_WIDTH = 30 };
    const Machine *machine = session->machine;
    Text *output = &session->output;
    bool is_next = address == machine->state.registers.pc && !machine->state.ending;
    text_append(output, is_next ? "=> " : "   ");
    size_t start = output->length;
    value_show_address(machine, address, output);
    text_pad(output, start, ADDRESS_WIDTH);
    uint32_t word = 0;
    access_peek_word(machine, address, &word);
    isa_disassemble(word, address, output);
    const Instruction *instruction = machine_instruction_at(machine, address);
    uint32_t target =
        instruction && instruction_has_target(instruction) ? instruction->operands.constant : 0;
    const ImageSymbol *symbol = image_symbol_before(machine->image, target);
    if (target && symbol && symbol->address == target)
        text_format(output, " <%.100s>", symbol->name);
    text_append_character(output, '\n');
}

void session_show_value(Session *session, const char *name, Value value, char format) {
    text_format(&session->output, "%s = ", name);
    value_show(session->machine, value, (Style){.format = format}, &session->output);
    text_append_character(&session->output, '\n');
}

// One that means nothing in this frame is passed over, as in gdb.
void session_show_display(Session *session, const Display *display) {
    Text ignored = {.context = session->context};
    Value value;
    if (expression_evaluate(&(Evaluator){session->machine, session->frame, &ignored}, display->term,
                            &value)) {
        text_format(&session->output, "%u: ", display->number);
        session_show_value(session, display->term->text, value, display->format);
    }
    text_release(&ignored);
}
