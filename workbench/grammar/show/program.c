// Recursive descent for an LL(1) grammar, as a whole program in C.
#include <ctype.h>
#include <string.h>

#include "workbench/grammar/ll1.h"
#include "workbench/grammar/show/study.h"

static const char C_START[] =
    "// A recursive-descent parser. It reads terminals from standard input, with blanks between\n"
    "// them. It prints their tree and exits with 0, or reports an error and exits with 1.\n"
    "#include <stdio.h>\n"
    "#include <stdlib.h>\n"
    "#include <string.h>\n\n";

static const char C_SUPPORT[] =
    "enum { DEEPEST = 10000 }; // calls within calls: more could overflow the stack\n\n"
    "typedef struct {\n"
    "    const char *label;\n"
    "    int depth;\n"
    "} Node;\n\n"
    "static Node *nodes; // a parent before its children\n"
    "static size_t node_count, node_capacity;\n"
    "static char word[LONGEST_NAME + 2];\n"
    "static int next; // the terminal that `word` is\n"
    "static long position;\n\n"
    "static void fail(const char *problem) {\n"
    "    fprintf(stderr, \"error at token %ld, `%s`: %s\\n\", position, word, problem);\n"
    "    exit(1);\n"
    "}\n\n"
    "static int is_blank(int character) {\n"
    "    return character == ' ' || (character >= '\\t' && character <= '\\r');\n"
    "}\n\n"
    "static void advance(void) {\n"
    "    int character, length = 0;\n"
    "    while (is_blank(character = getchar()))\n"
    "        continue;\n"
    "    for (; character != EOF && !is_blank(character); character = getchar())\n"
    "        if (length <= LONGEST_NAME)\n"
    "            word[length++] = (char)character;\n"
    "    word[length] = '\\0';\n"
    "    position++;\n"
    "    for (next = 0; next < END; next++)\n"
    "        if (strcmp(word, NAMES[next]) == 0)\n"
    "            return;\n"
    "    if (length > 0)\n"
    "        fail(\"this is no terminal of the grammar\");\n"
    "    strcpy(word, \"$\");\n"
    "}\n\n"
    "static void add_node(const char *label, int depth) {\n"
    "    if (depth > DEEPEST)\n"
    "        fail(\"the tree is too deep\");\n"
    "    if (node_count == node_capacity) {\n"
    "        node_capacity = 2 * node_capacity + 16;\n"
    "        nodes = realloc(nodes, node_capacity * sizeof *nodes);\n"
    "        if (!nodes)\n"
    "            fail(\"out of memory\");\n"
    "    }\n"
    "    nodes[node_count++] = (Node){label, depth};\n"
    "}\n\n"
    "static void expect(int terminal, int depth) {\n"
    "    if (next != terminal) {\n"
    "        char problem[sizeof word + sizeof \"expected \"];\n"
    "        snprintf(problem, sizeof problem, \"expected %s\", NAMES[terminal]);\n"
    "        fail(problem);\n"
    "    }\n"
    "    if (terminal != END) {\n"
    "        add_node(NAMES[terminal], depth);\n"
    "        advance();\n"
    "    }\n"
    "}\n\n";

static const char C_MAIN[] =
    "    expect(END, 0);\n"
    "    for (size_t index = 0; index < node_count; index++)\n"
    "        printf(\"%*s%s\\n\", 2 * nodes[index].depth, \"\", nodes[index].label);\n"
    "    free(nodes);\n"
    "    return 0;\n"
    "}\n";

// Two question marks could start a trigraph.
static void write_c_string(Text *output, const char *text) {
    text_append_character(output, '"');
    for (const char *next = text; *next; next++) {
        if (*next == '"' || *next == '\\')
            text_format(output, "\\%c", *next);
        else if ((uint8_t)*next < ' ' || (*next == '?' && next[1] == '?'))
            text_format(output, "\\%03o", (uint8_t)*next);
        else
            text_append_character(output, *next);
    }
    text_append_character(output, '"');
}

static const char *word_for_sign(char sign) {
    static const char SIGNS[] = "+-*/()[]{},;.=<>|&!?:^%'";
    static const char *const WORDS[] = {
        "plus",         "minus",         "star",       "slash",       "open",    "close",
        "open_bracket", "close_bracket", "open_brace", "close_brace", "comma",   "semicolon",
        "dot",          "equal",         "less",       "greater",     "bar",     "and",
        "bang",         "question",      "colon",      "caret",       "percent", "prime"};
    return strchr(SIGNS, sign) ? WORDS[strchr(SIGNS, sign) - SIGNS] : "";
}

// A name in C for each symbol. Where two would be the same, the symbol's number tells them apart.
static const char **c_names(const GrammarStudy *study) {
    Arena *arena = &study->job->arena;
    const char **names = NEW_ARRAY(arena, const char *, study->grammar->goal);
    Map taken = {0};
    for (uint32_t symbol = 0; symbol < study->grammar->goal; symbol++) {
        Text name = {.context = study->context};
        text_append(&name, grammar_is_terminal(study->grammar, symbol) ? "T_" : "parse_");
        for (const char *next = study->grammar->symbols.items[symbol].text; *next; next++) {
            if (!(*next & 0x80) && isalnum(*next))
                text_append_character(&name, *next);
            else
                text_format(&name, "%s%s", name.bytes[name.length - 1] == '_' ? "" : "_",
                            word_for_sign(*next));
        }
        while (map_get_name(&taken, name.bytes))
            text_format(&name, "_%u", symbol);
        names[symbol] = arena_string(arena, name.bytes, name.length);
        map_put_name(arena, &taken, name.bytes, arena);
        text_release(&name);
    }
    names[study->grammar->end] = "END";
    return names;
}

// A blank cannot be part of a word of the input, so `_` stands for it.
static void write_c_terminals(const GrammarStudy *study, const char *const *names, Text *output) {
    size_t longest = 0;
    text_append(output, "enum {\n");
    for (uint32_t terminal = 0; terminal < study->grammar->terminal_count; terminal++)
        text_format(output, "    %s,\n", names[terminal]);
    text_append(output, "};\n\nstatic const char *const NAMES[] = {\n");
    for (uint32_t terminal = 0; terminal < study->grammar->terminal_count; terminal++) {
        char *name = arena_format(&study->job->arena, "%s", view_name(study, terminal));
        for (char *blank = name; (blank = strchr(blank, ' '));)
            *blank = '_';
        longest = MAXIMUM(longest, strlen(name));
        text_append(output, "    ");
        write_c_string(output, name);
        text_append(output, ",\n");
    }
    text_format(output, "};\n\nenum { LONGEST_NAME = %u };\n", (uint32_t)MAXIMUM(longest, 40));
}

static void write_c_branch(const GrammarStudy *study, const char *const *names, uint32_t number,
                           Text *output) {
    const GrammarRule *rule = &study->grammar->rules.items[number];
    Bitset terminals = ll1_director_set(&study->job->arena, study->sets, number);
    if (!bitset_count(terminals))
        return;
    FOR_EACH_BIT (terminal, terminals)
        text_format(output, "    case %s:\n", names[terminal]);
    if (!rule->length)
        text_append(output, "        add_node(\"ε\", depth + 1);\n");
    for (uint32_t place = 0; place < rule->length; place++)
        text_format(output,
                    grammar_is_terminal(study->grammar, rule->right[place])
                        ? "        expect(%s, depth + 1);\n"
                        : "        %s(depth + 1);\n",
                    names[rule->right[place]]);
    text_append(output, "        break;\n");
}

static void write_c_function(const GrammarStudy *study, const char *const *names, uint32_t symbol,
                             Text *output) {
    Arena *arena = &study->job->arena;
    text_format(output, "\nvoid %s(int depth) {\n    add_node(", names[symbol]);
    write_c_string(output, view_name(study, symbol));
    text_append(output, ", depth);\n    switch (next) {\n");
    FOR_EACH (rule, grammar_rules_of(study->grammar, symbol))
        write_c_branch(study, names, *rule, output);
    text_append(output, "    default:\n        fail(");
    write_c_string(output,
                   arena_format(arena, "expected one of: %s",
                                view_cut_set(study, ll1_row(arena, study->sets, symbol).filled)));
    text_append(output, ");\n    }\n}\n");
}

static void write_program(const GrammarStudy *study, Text *output) {
    const Grammar *grammar = study->grammar;
    const char **names = c_names(study);
    text_append(output, C_START);
    write_c_terminals(study, names, output);
    text_append(output, C_SUPPORT);
    for (uint32_t symbol = grammar->terminal_count; symbol < grammar->goal; symbol++)
        text_format(output, "void %s(int depth);\n", names[symbol]);
    for (uint32_t symbol = grammar->terminal_count; symbol < grammar->goal; symbol++)
        write_c_function(study, names, symbol, output);
    text_format(output, "\nint main(void) {\n    advance();\n    %s(0);\n%s", names[grammar->start],
                C_MAIN);
}

void view_program(const GrammarStudy *study) {
    Text program = {.context = study->context};
    write_program(study, &program);
    study->job->document.topic = "program";
    document_listing(&study->job->document, &program);
}

void view_program_json(const GrammarStudy *study) {
    Text program = {.context = study->context};
    write_program(study, &program);
    json_put_string(&study->job->json, "program", program.bytes);
    text_release(&program);
}
