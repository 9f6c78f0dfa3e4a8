#include "tools/grader/assembly_kind.h"

#include <ctype.h>
#include <string.h>

#include "base/host/host.h"
#include "base/source.h"
#include "base/strings.h"

typedef struct {
    bool is_in_macro, has_instruction, has_entry;
} Findings;

static const char *skip_blanks(const char *text) {
    return text + strspn(text, " \t");
}

static size_t word_length(const char *text) {
    return strcspn(text, " \t\n:;=#(,\"'");
}

static bool is_word(const char *text, const char *word) {
    return word_length(text) == strlen(word) && string_starts_alike(text, word, strlen(word));
}

// statement: (LABEL ":")* (DIRECTIVE | NAME "=" | INSTRUCTION) ...
static void read_statement(const char *text, Findings *findings) {
    const char *after;
    for (text = skip_blanks(text); *(after = skip_blanks(text + word_length(text))) == ':';
         text = skip_blanks(after + 1))
        findings->has_entry |=
            is_word(text, "main") || is_word(text, "__start") || is_word(text, "_start");
    if (is_word(text, ".macro"))
        findings->is_in_macro = true;
    else if (is_word(text, ".end_macro") || is_word(text, ".endm"))
        findings->is_in_macro = false;
    else if (!findings->is_in_macro && *after != '=' && (isalpha((uint8_t)*text) || *text == '_'))
        findings->has_instruction = true;
}

static const char *skip_literal(const char *text) {
    const char quote = *text++;
    for (; *text && *text != quote && *text != '\n'; text++)
        text += *text == '\\' && text[1];
    return text + (*text == quote);
}

static const char *next_statement(const char *text) {
    text += strcspn(text, "\n;#\"'");
    while (*text == '"' || *text == '\'') {
        text = skip_literal(text);
        text += strcspn(text, "\n;#\"'");
    }
    text = *text == '#' ? string_find_or_end(text, '\n') : text;
    return text + (*text != '\0');
}

AssemblyKind assembly_kind_of(Context *context, const char *path) {
    HostStatus status;
    if (!host_status(path, &status) || status.kind != HOST_REGULAR_FILE)
        return ASSEMBLY_DEFINITIONS;
    Arena arena = {.context = context};
    const char *problem;
    const Source *source = source_read(&arena, path, &problem);
    Findings findings = {0};
    for (const char *text = source ? source->text : ""; *text; text = next_statement(text))
        read_statement(text, &findings);
    arena_release(&arena);
    if (!findings.has_instruction)
        return ASSEMBLY_DEFINITIONS;
    return findings.has_entry ? ASSEMBLY_PROGRAM : ASSEMBLY_INSTRUCTIONS;
}
