// What the words of assembly are, and which may be written where.
#include <string.h>

#include "base/sort.h"
#include "library/assembly_analysis.h"
#include "library/places.h"
#include "mips-sim/asm/directives.h"
#include "mips-sim/editor/call_numbers.h"
#include "mips-sim/editor/help.h"
#include "mips-sim/machine/system/system_calls.h"

typedef struct {
    Arena *arena;
    VECTOR(mlc_Word) words;
} WordVector;

static mlc_WordKind kind_of(AsmRole role) {
    static const mlc_WordKind kinds[] = {
        [ASM_ROLE_COMMENT] = MLC_WORD_COMMENT,     [ASM_ROLE_OPERATOR] = MLC_WORD_OPERATOR,
        [ASM_ROLE_NUMBER] = MLC_WORD_NUMBER,       [ASM_ROLE_STRING] = MLC_WORD_STRING,
        [ASM_ROLE_REGISTER] = MLC_WORD_REGISTER,   [ASM_ROLE_INSTRUCTION] = MLC_WORD_INSTRUCTION,
        [ASM_ROLE_DIRECTIVE] = MLC_WORD_DIRECTIVE, [ASM_ROLE_LABEL] = MLC_WORD_LABEL,
        [ASM_ROLE_CONSTANT] = MLC_WORD_CONSTANT,   [ASM_ROLE_MACRO] = MLC_WORD_MACRO,
        [ASM_ROLE_PARAMETER] = MLC_WORD_PARAMETER};
    return kinds[role];
}

static mlc_Word word_of(mlc_WordKind kind, Help help) {
    return (mlc_Word){
        .kind = kind, .name = help.name, .signature = help.signature, .help = help.text};
}

static mlc_Word word_of_definition(Arena *arena, const AsmDefinition *definition,
                                   const Image *image) {
    mlc_Word word =
        word_of(kind_of(definition->role), help_on_definition(arena, definition, image));
    word.range = word.definition = range_of_span(definition->span);
    return word;
}

// The help has no name if there is nothing to say.
static Help help_on_keyword(mlc_Analysis *analysis, const IndexedWord *word) {
    Arena *arena = &analysis->object.answer;
    const Assembler *keywords = assembly_words(analysis)->keywords;
    const AsmToken *token = word->token;
    if (word->role == ASM_ROLE_REGISTER)
        return help_on_register(arena, (IsaRegisterName){token->bank, token->number});
    if (word->role == ASM_ROLE_DIRECTIVE) {
        const Directive *directive = directive_find(keywords, token);
        return help_on_directive(arena, directive && directive->assemble
                                            ? directive->name
                                            : arena_string(arena, token->text, token->length));
    }
    if (word->role != ASM_ROLE_INSTRUCTION)
        return (Help){0};
    Help help = help_on_instruction(arena, mnemonic_find(keywords, token));
    if (assembly_findings(analysis)->image)
        help_add_expansion(arena, &help, assembly_findings(analysis)->image, word);
    return help;
}

static mlc_Word describe(mlc_Analysis *analysis, const IndexedFile *file, const IndexedWord *word) {
    Arena *arena = &analysis->object.answer;
    Help call = help_on_system_call(arena, call_number_of(assembly_words(analysis), file, word));
    if (!word->definition)
        return call.name ? word_of(MLC_WORD_SYSTEM_CALL, call)
                         : word_of(kind_of(word->role), help_on_keyword(analysis, word));
    mlc_Word name = word_of_definition(arena, word->definition, assembly_findings(analysis)->image);
    if (call.name)
        name.help = arena_format(arena, "%s%s`%s`. %s", name.help ?: "", name.help ? "\n" : "",
                                 call.name, call.text);
    return name;
}

void assembly_word_at(mlc_Analysis *analysis, Span place, mlc_Word *word) {
    const IndexedFile *file = words_file(assembly_words(analysis), place.source);
    const IndexedWord *found = words_at(file, place.start);
    mlc_Word described = found ? describe(analysis, file, found) : (mlc_Word){0};
    if (!found || !described.name) {
        object_refuse(&analysis->object, "there is no word here");
        return;
    }
    *word = described;
    word->range = range_of_span(found->span);
}

static void add(WordVector *list, mlc_Word word) {
    vector_push(list->arena, &list->words, word);
}

static int compare_names(const void *left, const void *right) {
    return strcmp(((const mlc_Word *)left)->name, ((const mlc_Word *)right)->name);
}

// Those that the assembler ignores are not worth offering.
static void add_keywords(WordVector *list, const Assembler *keywords) {
    uint32_t first = list->words.count;
    for (uint32_t index = 0; index < keywords->mnemonics.capacity; index++) {
        const Mnemonic *mnemonic = keywords->mnemonics.entries[index].value;
        if (mnemonic)
            add(list, word_of(MLC_WORD_INSTRUCTION, help_on_instruction(list->arena, mnemonic)));
    }
    for (uint32_t index = 0; index < keywords->directives.capacity; index++) {
        const Directive *directive = keywords->directives.entries[index].value;
        if (directive && directive->assemble)
            add(list, word_of(MLC_WORD_DIRECTIVE, help_on_directive(list->arena, directive->name)));
    }
    sort_items(list->arena->context, list->words.items + first, list->words.count - first,
               sizeof(mlc_Word), compare_names);
}

static void add_registers(WordVector *list) {
    for (IsaBank bank = ISA_BANK_GENERAL; bank <= ISA_BANK_FLOAT; bank++)
        for (uint32_t number = 0; number < ISA_REGISTER_COUNT; number++)
            add(list, word_of(MLC_WORD_REGISTER,
                              help_on_register(list->arena, (IsaRegisterName){bank, number})));
}

// What is written for a call is its number.
static void add_system_calls(WordVector *list, bool is_to_be_written) {
    for (uint32_t number = 1; number < SYSTEM_CALL_END; number++) {
        Help help = help_on_system_call(list->arena, number);
        if (help.name && is_to_be_written)
            help = (Help){arena_format(list->arena, "%u", number), help.name, help.text};
        if (help.name)
            add(list, word_of(MLC_WORD_SYSTEM_CALL, help));
    }
}

void assembly_vocabulary(Object *object, mlc_Language language, mlc_Words *words) {
    (void)language;
    WordVector list = {.arena = &object->answer};
    add_keywords(&list, split_keywords(list.arena));
    add_registers(&list);
    add_system_calls(&list, false);
    *words = (mlc_Words){list.words.items, list.words.count};
}

// Where a word is being typed.
typedef struct {
    const IndexedFile *file;
    const AsmStatement *statement; // NULL on a last line that is empty
    const AsmToken *token;         // that word, or else the next token
    Span replaced;
    bool is_head;
} Cursor;

static bool is_word(const AsmToken *token) {
    return token->kind == TOKEN_NAME || token->kind == TOKEN_REGISTER ||
           token->kind == TOKEN_NUMBER || token->kind == TOKEN_PARAMETER || token->kind == '%';
}

// False in a comment or a string.
static bool find_cursor(const WordIndex *index, Span place, Cursor *cursor) {
    *cursor = (Cursor){.file = words_file(index, place.source), .replaced = place, .is_head = true};
    FOR_EACH (statement, &cursor->file->statements)
        if (!cursor->statement && place.start <= statement->comment.end)
            cursor->statement = statement;
    if (!cursor->statement)
        return true;
    const AsmToken *token = cursor->statement->labels;
    while (token->kind != TOKEN_END &&
           token->end + (is_word(token) || token->kind == TOKEN_UNCLOSED) <= place.start)
        token++;
    cursor->token = token;
    cursor->is_head = token <= cursor->statement->head;
    if (is_word(token) && token->start <= place.start) {
        cursor->replaced = (Span){place.source, token->start, token->end};
        return true;
    }
    return token->kind == TOKEN_END ? place.start <= cursor->statement->comment.start
                                    : place.start <= token->start;
}

static bool is_offered(const WordIndex *index, const Cursor *cursor,
                       const AsmDefinition *definition) {
    const char *name = definition->name;
    if (definition->role == ASM_ROLE_MACRO)
        return cursor->is_head && (map_get_name(&cursor->file->macros, name)
                                       ?: map_get_name(&index->macros, name)) == definition;
    if (cursor->is_head && definition->role == ASM_ROLE_LABEL)
        return false;
    const MacroScope *scope = words_scope_at(cursor->file, cursor->replaced.start);
    return words_resolve(index, cursor->file, scope, name, strlen(name)) == definition;
}

void assembly_complete(mlc_Analysis *analysis, Span place, mlc_Words *completions) {
    const WordIndex *index = assembly_words(analysis);
    WordVector list = {.arena = &analysis->object.answer};
    Cursor cursor;
    if (!find_cursor(index, place, &cursor))
        return;
    if (!cursor.is_head && call_number_is_expected(cursor.statement, cursor.token))
        add_system_calls(&list, true);
    FOR_EACH (file, &index->files)
        FOR_EACH (definition, &(*file)->definitions)
            if (is_offered(index, &cursor, *definition))
                add(&list, word_of_definition(list.arena, *definition, NULL));
    if (cursor.is_head)
        add_keywords(&list, index->keywords);
    else if (!directive_find(index->keywords, cursor.statement->head) ||
             token_is(cursor.statement->head, ".eqv"))
        add_registers(&list);
    mlc_Range replaced = range_of_span(cursor.replaced);
    FOR_EACH (word, &list.words)
        word->range = replaced;
    *completions = (mlc_Words){list.words.items, list.words.count};
}

static int compare_places(const void *left, const void *right) {
    uint32_t one = ((const mlc_Word *)left)->range.start.offset,
             other = ((const mlc_Word *)right)->range.start.offset;
    return (one > other) - (one < other);
}

void assembly_outline(mlc_Analysis *analysis, const Source *source, mlc_Words *declarations) {
    WordVector list = {.arena = &analysis->object.answer};
    FOR_EACH (definition, &words_file(assembly_words(analysis), source)->definitions) {
        if ((*definition)->role == ASM_ROLE_PARAMETER)
            continue;
        add(&list, word_of_definition(list.arena, *definition, NULL));
        vector_last(&list.words).depth = (*definition)->scope != NULL;
    }
    sort_items(list.arena->context, list.words.items, list.words.count, sizeof(mlc_Word),
               compare_places);
    *declarations = (mlc_Words){list.words.items, list.words.count};
}

void assembly_highlight(mlc_Analysis *analysis, const Source *source, mlc_Highlights *highlights) {
    const IndexedFile *file = words_file(assembly_words(analysis), source);
    mlc_Highlight *items = NEW_ARRAY(&analysis->object.answer, mlc_Highlight, file->words.count);
    highlights->items = items;
    FOR_EACH (word, &file->words)
        if (word->role != ASM_ROLE_UNKNOWN)
            items[highlights->count++] = highlight_of_span(kind_of(word->role), word->span);
}
