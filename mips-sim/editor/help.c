#include "mips-sim/editor/help.h"

#include <string.h>

#include "base/encoding.h"
#include "mips-sim/editor/help_rows.h"
#include "mips-sim/isa/disassemble.h"

enum { LONGEST_SIGNATURE = 120, MOST_COMMENT_LINES = 12 };

static const char *keep(Arena *arena, Text *text) {
    const char *kept = text->length ? arena_string(arena, text->bytes, text->length) : NULL;
    text_release(text);
    return kept;
}

void help_add(Arena *arena, Help *help, const char *sentence) {
    help->text = help->text ? arena_format(arena, "%s %s", help->text, sentence) : sentence;
}

static bool is_for_both_formats(const HelpRow *row) {
    return row->name[strlen(row->name) - 1] == '*';
}

static bool row_is_for(const HelpRow *row, const char *name) {
    size_t stem = strlen(row->name) - 1;
    if (!is_for_both_formats(row))
        return strcmp(row->name, name) == 0;
    return strncmp(row->name, name, stem) == 0 &&
           (strcmp(name + stem, "s") == 0 || strcmp(name + stem, "d") == 0);
}

// With the summary that heads it. Its name is NULL if there is none.
static HelpRow find_row(const HelpRow *rows, const char *name) {
    const char *summary = NULL;
    for (const HelpRow *row = rows; row->summary || row->name; row++)
        if (row->summary)
            summary = row->summary;
        else if (row_is_for(row, name))
            return (HelpRow){summary, row->name, row->code};
    return (HelpRow){0};
}

Help help_on_instruction(Arena *arena, const Mnemonic *mnemonic) {
    Context *context = arena->context;
    Text forms = {.context = context};
    mnemonic_write_examples(mnemonic, "", "\n", &forms);
    Help help = {mnemonic->name, keep(arena, &forms), NULL};
    HelpRow row = find_row(instruction_help_rows, mnemonic->name);
    if (!row.name)
        return help;
    if (row.code)
        help_add(arena, &help, arena_format(arena, "`%s`.", row.code));
    help_add(arena, &help, _(context, row.summary));
    if (is_for_both_formats(&row))
        help_add(arena, &help,
                 strrchr(mnemonic->name, '.')[1] == 's'
                     ? _(context, "It works on floats.")
                     : _(context, "It works on doubles, each named by an even register."));
    if (!mnemonic->forms[0]->is_real)
        help_add(arena, &help, _(context, "It is a pseudo-instruction, and may overwrite `$at`."));
    return help;
}

Help help_on_directive(Arena *arena, const char *name) {
    HelpRow row = find_row(directive_help_rows, name);
    const char *summary =
        row.summary ?: N_("A note for debuggers and linkers, which a run does not need.");
    return (Help){name, row.code, _(arena->context, summary)};
}

void help_add_expansion(Arena *arena, Help *help, const Image *image, const IndexedWord *opcode) {
    const ImageLine *line = image->lines.items, *end = line + image->lines.count;
    while (line < end && (line->span.start != opcode->span.start ||
                          strcmp(line->span.source->name, opcode->span.source->name) != 0))
        line++;
    // In a macro, each use may have another expansion.
    if (line == end || line->use ||
        (line->size == 4 &&
         token_is(opcode->token,
                  isa_instructions[isa_decode(image_word_at(image, line->address))].name)))
        return;
    Text list = {.context = arena->context};
    for (uint32_t address = line->address; address < line->address + line->size; address += 4) {
        text_append(&list, list.length ? ", `" : "`");
        isa_disassemble(image_word_at(image, address), address, &list);
        text_append(&list, "`");
    }
    help_add(arena, help, arena_say(arena, "Here it becomes %s.", keep(arena, &list)));
}

// The statement on one line, with single blanks.
static const char *quote_statement(Arena *arena, const Source *source,
                                   const AsmStatement *statement) {
    Text text = {.context = arena->context};
    for (const AsmToken *token = statement->labels; token < statement->end; token++) {
        if (text.length && token->follows_blank)
            text_append(&text, " ");
        text_append_bytes(&text, source->text + token->start, token->end - token->start);
        if (text.length > LONGEST_SIGNATURE) {
            size_t length = LONGEST_SIGNATURE;
            while (utf8_is_continuation(text.bytes[length]))
                length--;
            text_truncate(&text, length);
            text_append(&text, "...");
            break;
        }
    }
    return keep(arena, &text);
}

static bool has_prose(const AsmStatement *statement) {
    const Span comment = statement->comment;
    return comment.end - comment.start >= 1 &&
           strncmp(comment.source->text + comment.start, "#@", 2) != 0;
}

// Without its marks, and so without the rows of `#` or `-` that frame a heading.
static void append_comment(Span comment, Text *text) {
    const char *start = comment.source->text + comment.start,
               *end = comment.source->text + comment.end;
    while (start < end && strchr("#/ \t", *start))
        start++;
    while (end > start && strchr("#-=* \t", end[-1]))
        end--;
    if (start < end)
        text_format(text, "%s%.*s", text->length ? "\n" : "", (int)(end - start), start);
}

// A comment beside a label's first instruction is about that instruction.
static const char *gather_comments(Arena *arena, const AsmDefinition *definition) {
    const AsmStatement *own = definition->statement, *first = own;
    while (first > definition->file->statements.items && own - first < MOST_COMMENT_LINES &&
           first[-1].labels == first[-1].end && has_prose(&first[-1]))
        first--;
    bool labels_instruction =
        definition->role == ASM_ROLE_LABEL && own->is_in_text && own->head < own->end;
    Text text = {.context = arena->context};
    for (; first < own + !labels_instruction; first++)
        if (has_prose(first))
            append_comment(first->comment, &text);
    return keep(arena, &text);
}

// NULL unless the assembler has given it one.
static const char *describe_value(Arena *arena, const AsmDefinition *definition,
                                  const Image *image) {
    const char *file = definition->span.source->name;
    FOR_EACH (symbol, &image->symbols)
        if (definition->role == ASM_ROLE_LABEL && !definition->scope &&
            strcmp(symbol->name, definition->name) == 0 &&
            strcmp(symbol->span.source->name, file) == 0)
            return arena_say(arena, "Its address is 0x%08x.", symbol->address);
    // A name that is defined again has no one value.
    FOR_EACH (constant, &image->constants)
        if (constant->has_value && constant->span.start == definition->span.start &&
            strcmp(constant->span.source->name, file) == 0)
            return arena_say(arena, "Its value is %d, or 0x%08x.", (int32_t)constant->value,
                             constant->value);
    return NULL;
}

Help help_on_definition(Arena *arena, const AsmDefinition *definition, const Image *image) {
    const AsmStatement *statement = definition->statement;
    bool is_code_label = definition->role == ASM_ROLE_LABEL && statement->is_in_text &&
                         statement->labels < statement->head;
    Help help = {definition->name,
                 is_code_label ? arena_format(arena, "%s:", definition->name)
                               : quote_statement(arena, definition->span.source, statement),
                 gather_comments(arena, definition)};
    const char *value = image ? describe_value(arena, definition, image) : NULL;
    if (value)
        help.text = help.text ? arena_format(arena, "%s\n%s", help.text, value) : value;
    return help;
}
