// What the words of a document are: their help, their completion, the outline and the colours.
#include <string.h>

#include "tools/lsp/request.h"

typedef enum {
    COLOUR_KEYWORD,
    COLOUR_OPERATOR,
    COLOUR_NUMBER,
    COLOUR_STRING,
    COLOUR_COMMENT,
    COLOUR_VARIABLE,
    COLOUR_PARAMETER,
    COLOUR_CONSTANT,
    COLOUR_FUNCTION,
    COLOUR_TYPE,
    COLOUR_PROPERTY,
    COLOUR_MACRO,
} Colour;

static const char *const COLOUR_NAMES[] = {"keyword",  "operator", "number",    "string",
                                           "comment",  "variable", "parameter", "enumMember",
                                           "function", "type",     "property",  "macro"};

// The protocol's numbers for the icons of completions, and for those of an outline.
enum { ITEM_TEXT = 1, ITEM_FUNCTION = 3, ITEM_FIELD = 5, ITEM_VARIABLE = 6, ITEM_KEYWORD = 14 };
enum { ITEM_REFERENCE = 18, ITEM_CONSTANT = 21, ITEM_STRUCTURE = 22 };
enum { ICON_FIELD = 8, ICON_FUNCTION = 12, ICON_VARIABLE, ICON_CONSTANT, ICON_STRUCTURE = 23 };

typedef struct {
    Colour colour;
    uint8_t item, icon;
} Look;

static Look look_of(mlc_WordKind kind) {
    static const Look LOOKS[] = {
        [MLC_WORD_KEYWORD] = {COLOUR_KEYWORD, ITEM_KEYWORD, ICON_VARIABLE},
        [MLC_WORD_OPERATOR] = {COLOUR_OPERATOR, ITEM_KEYWORD, ICON_VARIABLE},
        [MLC_WORD_NUMBER] = {COLOUR_NUMBER, ITEM_CONSTANT, ICON_CONSTANT},
        [MLC_WORD_STRING] = {COLOUR_STRING, ITEM_TEXT, ICON_CONSTANT},
        [MLC_WORD_COMMENT] = {COLOUR_COMMENT, ITEM_TEXT, ICON_CONSTANT},
        [MLC_WORD_VARIABLE] = {COLOUR_VARIABLE, ITEM_VARIABLE, ICON_VARIABLE},
        [MLC_WORD_PARAMETER] = {COLOUR_PARAMETER, ITEM_VARIABLE, ICON_VARIABLE},
        [MLC_WORD_CONSTANT] = {COLOUR_CONSTANT, ITEM_CONSTANT, ICON_CONSTANT},
        [MLC_WORD_ROUTINE] = {COLOUR_FUNCTION, ITEM_FUNCTION, ICON_FUNCTION},
        [MLC_WORD_TYPE] = {COLOUR_TYPE, ITEM_STRUCTURE, ICON_STRUCTURE},
        [MLC_WORD_FIELD] = {COLOUR_PROPERTY, ITEM_FIELD, ICON_FIELD},
        [MLC_WORD_INSTRUCTION] = {COLOUR_KEYWORD, ITEM_KEYWORD, ICON_FUNCTION},
        [MLC_WORD_DIRECTIVE] = {COLOUR_MACRO, ITEM_KEYWORD, ICON_FUNCTION},
        [MLC_WORD_REGISTER] = {COLOUR_VARIABLE, ITEM_VARIABLE, ICON_VARIABLE},
        [MLC_WORD_LABEL] = {COLOUR_FUNCTION, ITEM_REFERENCE, ICON_FUNCTION},
        [MLC_WORD_MACRO] = {COLOUR_MACRO, ITEM_FUNCTION, ICON_FUNCTION},
        [MLC_WORD_SYSTEM_CALL] = {COLOUR_NUMBER, ITEM_CONSTANT, ICON_CONSTANT},
    };
    return LOOKS[kind < COUNT_OF(LOOKS) ? kind : MLC_WORD_VARIABLE];
}

// Help may quote the user's comments. Only its backquotes are Markdown, and the rest stays text.
static void append_help(Text *markdown, const char *help) {
    for (; *help; help++) {
        size_t code = *help == '`' ? strcspn(help + 1, "`\n") : 0;
        if (code > 0 && help[code + 1] == '`') {
            text_append_bytes(markdown, help, code + 2);
            help += code + 1;
            continue;
        }
        if (strchr("\\`*_[]<>&#~|", *help))
            text_append_character(markdown, '\\');
        text_append_character(markdown, *help);
    }
}

static void put_description(LspRequest *request, const char *key, const mlc_Word *word) {
    Text markdown = {.context = request->arena->context};
    text_format(&markdown, "```\n%s\n```\n", word->signature ?: word->name);
    append_help(&markdown, word->help ?: "");
    json_open_object(request->reply, key);
    json_put_string(request->reply, "kind", "markdown");
    json_put_string(request->reply, "value", text_string(&markdown));
    json_close_object(request->reply);
    text_release(&markdown);
}

bool lsp_hover(LspRequest *request) {
    mlc_Word word;
    mlc_Status status =
        mlc_word_at(request->analysis, request->document->path, request->offset, &word);
    if (!lsp_has_answer(request, status) || (!word.signature && !word.help)) {
        json_put_null(request->reply, "result");
        return true;
    }
    json_open_object(request->reply, "result");
    put_description(request, "contents", &word);
    lsp_put_range(request->reply, "range", word.range);
    json_close_object(request->reply);
    return true;
}

static void put_detail(Json *json, const mlc_Word *word) {
    if (word->signature)
        json_put_bytes(json, "detail", word->signature, strcspn(word->signature, "\n"));
}

bool lsp_complete(LspRequest *request) {
    Json *json = request->reply;
    mlc_Words words;
    lsp_has_answer(
        request, mlc_complete(request->analysis, request->document->path, request->offset, &words));
    json_open_array(json, "result");
    for (size_t index = 0; index < words.count; index++) {
        const mlc_Word *word = &words.items[index];
        json_open_object(json, NULL);
        json_put_string(json, "label", word->name);
        json_put_number(json, "kind", look_of(word->kind).item);
        put_detail(json, word);
        if (word->help)
            put_description(request, "documentation", word);
        lsp_put_edit(json, "textEdit", &(mlc_Edit){word->range, word->name});
        json_close_object(json);
    }
    json_close_array(json);
    return true;
}

// Writes a declaration with those inside it, and gives the index of the next one. The library knows
// only where names stand, so its range ends with the last name inside it.
static size_t put_declaration(Json *json, mlc_Words words, size_t index) {
    const mlc_Word *word = &words.items[index++];
    json_open_object(json, NULL);
    json_put_string(json, "name", word->name);
    json_put_number(json, "kind", look_of(word->kind).icon);
    put_detail(json, word);
    json_open_array(json, "children");
    while (index < words.count && words.items[index].depth > word->depth)
        index = put_declaration(json, words, index);
    json_close_array(json);
    mlc_Range whole = word->range;
    if (words.items[index - 1].range.end.offset > whole.end.offset)
        whole.end = words.items[index - 1].range.end;
    lsp_put_range(json, "range", whole);
    lsp_put_range(json, "selectionRange", word->range);
    json_close_object(json);
    return index;
}

bool lsp_outline(LspRequest *request) {
    mlc_Words words;
    lsp_has_answer(request, mlc_outline(request->analysis, request->document->path, &words));
    json_open_array(request->reply, "result");
    for (size_t index = 0; index < words.count;)
        index = put_declaration(request->reply, words, index);
    json_close_array(request->reply);
    return true;
}

void lsp_put_colour_legend(Json *json) {
    json_open_object(json, "legend");
    json_open_array(json, "tokenTypes");
    for (size_t index = 0; index < COUNT_OF(COLOUR_NAMES); index++)
        json_put_string(json, NULL, COLOUR_NAMES[index]);
    json_close_array(json);
    json_put_numbers(json, "tokenModifiers", NULL, 0);
    json_close_object(json);
}

// A token is five numbers, and its place is counted from the start of the one before. None may
// pass the end of a line, so a long comment makes several.
static void put_tokens(Json *json, mlc_Highlight highlight, TextCursor *cursor, TextCursor *last) {
    size_t end = MINIMUM(highlight.end, cursor->text->length);
    while (cursor->offset < end) {
        if (cursor->offset < highlight.start || cursor_is_at_line_end(cursor)) {
            cursor_advance(cursor);
            continue;
        }
        TextCursor start = *cursor;
        while (cursor->offset < end && !cursor_is_at_line_end(cursor))
            cursor_advance(cursor);
        json_put_number(json, NULL, start.line - last->line);
        json_put_number(json, NULL, start.column - (start.line == last->line ? last->column : 0));
        json_put_number(json, NULL, cursor->column - start.column);
        json_put_number(json, NULL, look_of(highlight.kind).colour);
        json_put_number(json, NULL, 0);
        *last = start;
    }
}

bool lsp_colour(LspRequest *request) {
    mlc_Highlights highlights;
    lsp_has_answer(request, mlc_highlight(request->analysis, request->document->path, &highlights));
    TextCursor cursor = {.text = &request->document->text}, last = cursor;
    json_open_object(request->reply, "result");
    json_open_array(request->reply, "data");
    for (size_t index = 0; index < highlights.count; index++)
        put_tokens(request->reply, highlights.items[index], &cursor, &last);
    json_close_array(request->reply);
    json_close_object(request->reply);
    return true;
}
