// The uses of a name in assembly, and how to change it.
#include <string.h>

#include "library/assembly_analysis.h"
#include "library/places.h"
#include "mips-sim/asm/directives.h"
#include "mips-sim/asm/forms.h"
#include "mips-sim/editor/words.h"

// A register is the same thing under its name and its number.
static bool is_same(const IndexedWord *one, const IndexedWord *other) {
    if (one->role == ASM_ROLE_REGISTER && other->role == ASM_ROLE_REGISTER)
        return one->token->bank == other->token->bank && one->token->number == other->token->number;
    return one->definition && one->definition == other->definition;
}

// NULL after a refusal.
static const IndexedWord *name_at(mlc_Analysis *analysis, Span place, bool takes_register) {
    const IndexedWord *word =
        words_at(words_file(assembly_words(analysis), place.source), place.start);
    if (word && (word->definition || (takes_register && word->role == ASM_ROLE_REGISTER)))
        return word;
    object_refuse(&analysis->object, "this is no name that the program defines");
    return NULL;
}

static mlc_Ranges find_uses(mlc_Analysis *analysis, const IndexedWord *name) {
    VECTOR(mlc_Range) ranges = {0};
    FOR_EACH (file, &assembly_words(analysis)->files)
        FOR_EACH (word, &(*file)->words)
            if (is_same(name, word))
                vector_push(&analysis->object.answer, &ranges, range_of_span(word->span));
    return (mlc_Ranges){ranges.items, ranges.count};
}

void assembly_references(mlc_Analysis *analysis, Span place, mlc_Ranges *references) {
    const IndexedWord *name = name_at(analysis, place, true);
    if (name)
        *references = find_uses(analysis, name);
}

static bool is_start(const char *name) {
    return strcmp(name, "main") == 0 || strcmp(name, "__start") == 0 || strcmp(name, "_start") == 0;
}

// SPIM refuses a label that is spelt like an opcode, so no new name may be.
static bool check_spelling(mlc_Analysis *analysis, const AsmDefinition *definition,
                           const char *name) {
    Object *object = &analysis->object;
    AsmTokens tokens = {0};
    lexer_read_statement(&(Lexer){.source = source_from_text(&object->answer, "", name)},
                         &object->answer, &tokens);
    const AsmToken *token = tokens.items;
    bool fits =
        definition->role == ASM_ROLE_PARAMETER
            ? token->kind == TOKEN_PARAMETER || (token->kind == TOKEN_NAME && name[0] == '$')
            : token->kind == TOKEN_NAME && strcmp(name, ".") != 0;
    bool is_number = definition->name[0] >= '0' && definition->name[0] <= '9';
    if (!fits || is_number || token->length != strlen(name))
        return object_refuse(object, "`%s` cannot be such a name", name);
    const Assembler *keywords = assembly_words(analysis)->keywords;
    if (mnemonic_find(keywords, token) || directive_find(keywords, token))
        return object_refuse(object, "`%s` is an instruction or a directive", name);
    if (!definition->scope && (is_start(name) || is_start(definition->name)))
        return object_refuse(object, "`%s` decides where the program starts",
                             is_start(name) ? name : definition->name);
    return true;
}

static bool spells(Span span, const char *name) {
    return span.end - span.start == strlen(name) &&
           memcmp(span.source->text + span.start, name, strlen(name)) == 0;
}

static bool is_annotation_with(const IndexedWord *word, const char *name) {
    const char *text = word->span.source->text;
    if (word->role != ASM_ROLE_COMMENT || strncmp(text + word->span.start, "#@", 2) != 0)
        return false;
    for (uint32_t start = word->span.start, end; start < word->span.end; start = end + 1) {
        end = start + (uint32_t)strcspn(text + start, " \n");
        if (spells((Span){word->span.source, start, end}, name))
            return true;
    }
    return false;
}

// A macro's own name can meet only the words of that macro.
static bool check_meaning(mlc_Analysis *analysis, const AsmDefinition *definition,
                          const char *name) {
    FOR_EACH (file, &assembly_words(analysis)->files)
        FOR_EACH (word, &(*file)->words) {
            if (definition->scope && words_scope_at(*file, word->span.start) != definition->scope &&
                word->role != ASM_ROLE_CONSTANT)
                continue;
            if (word->definition != definition && spells(word->span, name))
                return object_refuse(&analysis->object, "the program already uses the name `%s`",
                                     name);
            if (is_annotation_with(word, definition->name))
                return object_refuse(&analysis->object, "a `#@` comment refers to `%s`",
                                     definition->name);
        }
    return true;
}

void assembly_rename(mlc_Analysis *analysis, Span place, const char *name, mlc_Edits *edits) {
    Arena *arena = &analysis->object.answer;
    const IndexedWord *word = name_at(analysis, place, false);
    if (!word || !check_spelling(analysis, word->definition, name) ||
        !check_meaning(analysis, word->definition, name))
        return;
    mlc_Ranges uses = find_uses(analysis, word);
    mlc_Edit *items = NEW_ARRAY(arena, mlc_Edit, uses.count);
    name = arena_string(arena, name, strlen(name));
    for (size_t index = 0; index < uses.count; index++)
        items[index] = (mlc_Edit){uses.items[index], name};
    *edits = (mlc_Edits){items, uses.count};
}
