// What an analysis of MiniLangage or CTigre answers. In a program, `@` marks the cursor.
#include <criterion/criterion.h>
#include <stdio.h>
#include <string.h>

#include "library/mlc.h"

enum { TEXT_SIZE = 4096 };

static mlc_Context *context;
static mlc_Analysis *analysis;
static const char *file;
static char text[TEXT_SIZE], answer[TEXT_SIZE];
static uint32_t cursor;

static void start(void) {
    context = mlc_context_create(NULL);
}

static void finish(void) {
    mlc_analysis_destroy(analysis);
    mlc_context_destroy(context);
}

TestSuite(sources, .init = start, .fini = finish);

static void analyse_bytes(const char *name, const char *bytes, size_t size) {
    mlc_analysis_destroy(analysis);
    file = name;
    mlc_Files files = {&(mlc_File){name, {bytes, size}}, 1};
    cr_assert_eq(mlc_analyse(context, files, NULL, &analysis), MLC_OK);
}

static void analyse(const char *name, const char *program) {
    cursor = (uint32_t)strcspn(program, "@");
    snprintf(text, sizeof text, "%.*s%s", (int)cursor, program,
             program + cursor + (program[cursor] != 0));
    analyse_bytes(name, text, strlen(text));
}

static void add(const char *bytes, size_t size, const char *separator) {
    size_t length = strlen(answer);
    snprintf(answer + length, sizeof answer - length, "%s%.*s", length ? separator : "", (int)size,
             bytes);
}

static const char *text_of(mlc_Range range) {
    *answer = '\0';
    add(text + range.start.offset, range.end.offset - range.start.offset, "");
    return answer;
}

static const char *edited(mlc_Edits edits) {
    *answer = '\0';
    uint32_t next = 0;
    for (const mlc_Edit *edit = edits.items; edit < edits.items + edits.count; edit++) {
        cr_assert_geq(edit->range.start.offset, next);
        add(text + next, edit->range.start.offset - next, "");
        add(edit->replacement, strlen(edit->replacement), "");
        next = edit->range.end.offset;
    }
    add(text + next, strlen(text + next), "");
    return answer;
}

static void expect_error_at(const char *bytes, size_t size, mlc_Position expected) {
    analyse_bytes("p.ml", bytes, size);
    mlc_Diagnostics diagnostics = mlc_analysis_diagnostics(analysis);
    cr_assert_eq(diagnostics.count, 1);
    mlc_Position found = diagnostics.items[0].range.start;
    cr_expect_arr_eq(&found, &expected, sizeof found, "%u %u:%u %u", found.offset, found.line,
                     found.column, found.column_utf16);
}

#define EXPECT_ERROR_AT(literal, ...)                                                              \
    expect_error_at(literal, sizeof(literal) - 1, (mlc_Position){__VA_ARGS__})

Test(sources, a_range_is_in_the_file_as_saved) {
    EXPECT_ERROR_AT("\nLIRE x", 6, 2, 6, 6);
    EXPECT_ERROR_AT("\xef\xbb\xbf\r\n\rLIRE x", 11, 3, 6, 6);
    EXPECT_ERROR_AT("/*\xe9\x80*/LIRE x", 11, 1, 12, 12);
    EXPECT_ERROR_AT("/*é€\xe9*/LIRE x", 15, 1, 13, 13);
    EXPECT_ERROR_AT("/*e\xcc\x81😀*/LIRE x", 16, 1, 13, 14);
    EXPECT_ERROR_AT("\xff\xfe\r\0\n\0L\0I\0R\0E\0 \0x\0", 16, 2, 6, 6);
}

Test(sources, offsets_hold_far_into_a_file) {
    enum { LINES = 300, LINE_SIZE = sizeof "//e\xcc\x81é\r\n" - 1 };
    char program[TEXT_SIZE];
    for (size_t line = 0; line < LINES; line++)
        snprintf(program + line * LINE_SIZE, sizeof program - line * LINE_SIZE,
                 "//e\xcc\x81é\r\nVAR x; LIRE @x");
    analyse("p.ml", program);
    mlc_Word word;
    cr_assert_eq(mlc_word_at(analysis, file, cursor, &word), MLC_OK);
    cr_expect_eq(word.range.start.offset, cursor);
    cr_expect_eq(word.definition.start.offset, LINES * LINE_SIZE + 4);
    cr_expect_eq(word.definition.start.line, LINES + 1);
}

Test(sources, a_binary_file_is_an_error_and_an_unknown_language_a_refusal) {
    analyse_bytes("p.ml", "\0\0\0\1\2", 5);
    cr_expect_str_eq(mlc_analysis_diagnostics(analysis).items[0].code, "bad-file");
    mlc_Words words;
    cr_expect_eq(mlc_outline(analysis, file, &words), MLC_REFUSED);
    mlc_Analysis *other;
    mlc_File unknown = {"p.txt", {"\xe9\r\n", 3}};
    cr_expect_eq(mlc_analyse(context, (mlc_Files){&unknown, 1}, NULL, &other), MLC_REFUSED);
    mlc_Bytes decoded;
    cr_assert_eq(mlc_decode(context, &unknown, &decoded), MLC_OK);
    cr_expect_str_eq(decoded.bytes, "é\n");
}

Test(sources, a_repair_gives_the_text_that_was_meant) {
    // A program, the code of its first diagnostic, and the program after that one's repair.
    static const char *const CASES[][4] = {
        {"p.ml", "VAR x; x = 1", "syntax", "VAR x; x := 1"},
        {"p.ml", "VAR x;\r\nLIRE x\r\nECRIRE x", "missing-token", "VAR x;\r\nLIRE x;\r\nECRIRE x"},
        {"p.ml", "SI 1 ECRIRE 2", "missing-token", "SI 1 ALORS ECRIRE 2"},
        {"p.ml", "SI 1 ALORS ECRIRE 2; SINON ECRIRE 3", "syntax",
         "SI 1 ALORS ECRIRE 2 SINON ECRIRE 3"},
        {"p.ml", "ECRIRE(1, 2)", "foreign-syntax", "ECRIRE 1, 2"},
        {"p.ml", "int x = 3; LIRE x", "foreign-syntax", "VAR x := 3; LIRE x"},
        {"p.ml", "PROCEDURE p() { ECRIRE 1 };\np;", "foreign-syntax",
         "PROCEDURE p() { ECRIRE 1 };\np();"},
        {"p.ml", "ECRIRE 1&&2", "foreign-syntax", "ECRIRE 1 ET 2"},
        {"p.ml", "VAR x; x++;", "foreign-syntax", "VAR x; x := x + 1;"},
        {"p.ml", "ECRIRE 0x1f", "bad-number", "ECRIRE 31"},
        {"p.ml", "ECRIRE 'ab'", "bad-character", "ECRIRE \"ab\""},
        {"p.ml", "ECRIRE \"a;\nECRIRE 1", "unclosed-string", "ECRIRE \"a\";\nECRIRE 1"},
        {"p.ml", "ECRIRE 1 # un", "foreign-syntax", "ECRIRE 1 // un"},
        {"p.ml", "VAR annee\xcc\x81s; LIRE anne\xcc\x81s", "undeclared-name",
         "VAR annee\xcc\x81s; LIRE anneés"},
        {"p.ml", "// a\nLIRE n", "undeclared-name", "// a\nVAR n;\nLIRE n"},
        {"p.ml", "VAR t[2]; ECRIRE t(1)", "not-a-routine", "VAR t[2]; ECRIRE t[1]"},
        {"p.ml", "ECRIRE lire_car + 1", "not-a-variable", "ECRIRE lire_car() + 1"},
        {"p.ml", "FONCTION f() { f := 1 }", "bad-return", "FONCTION f() { RETOURNER 1 }"},
        {"p.ml", "PROCEDURE p(n) { LIRE n }", "lost-change", "PROCEDURE p(REF n) { LIRE n }"},
        {"p.ml", "VAR i; POUR i DE 9 A 1 FAIRE", "empty-loop",
         "VAR i; POUR i DE 9 A 1 PAS -1 FAIRE"},
        {"p.tg", "var x := 1; printint(x)", "syntax", "var x := 1 in printint(x)"},
        {"p.tg", "print(1)", "wrong-type", "printint(1)"},
        {"p.tg", "pritn(\"\")", "undeclared-name", "print(\"\")"},
        {"p.tg", "0 // a", "foreign-syntax", "0 /* a */"},
        {"p.tg", "for i = 9 to 1 do 0 done", "empty-loop", "for i = 9 downto 1 do 0 done"},
        {"p.tg", "type r = array of int in var v := nil in v := r [3] of 0; v[0]",
         "wide-array-value", "type r = array of int in var v := nil in v := (r [3] of 0); v[0]"},
    };
    for (size_t index = 0; index < sizeof CASES / sizeof *CASES; index++) {
        analyse(CASES[index][0], CASES[index][1]);
        mlc_Diagnostics diagnostics = mlc_analysis_diagnostics(analysis);
        cr_assert(diagnostics.count && diagnostics.items[0].repairs.count, "%s", text);
        cr_expect_str_eq(diagnostics.items[0].code, CASES[index][2], "%s", text);
        cr_expect_str_eq(edited(diagnostics.items[0].repairs.items[0].edits), CASES[index][3]);
        analyse(CASES[index][0], CASES[index][3]);
        cr_expect_eq(mlc_analysis_diagnostics(analysis).count, 0, "%s", text);
    }
}

#define POINT "ENREGISTREMENT P { x, y }; ENREGISTREMENT S { P a, b[2] }; "
#define LIST "type list = { head : int, tail : list } in type row = array of list in "

Test(sources, a_word_has_its_declaration) {
    static const char *const CASES[][3] = {
        {"p.ml", "CONST N = 2 * 3; ECRIRE N@", "CONST N = 6"},
        {"p.ml", POINT "VAR P t[3][4]; LIRE @t[0][0].x", "VAR P t[3][4]"},
        {"p.ml", POINT "VAR S s; LIRE s.@b[0].x", "P b[2]"},
        {"p.ml", POINT "VAR @S s;", "ENREGISTREMENT S { P a; P b[2] }"},
        {"p.ml", "FONCTION f(REF t[], n) { RETOURNER @f(t, n) }", "FONCTION f(REF t[], n)"},
        {"p.ml", "VAR a; POUR a DE 1 A @a FAIRE", "VAR a"},
        {"p.ml", "VAR x; SI x > 0 x = @x +", "VAR x"},
        {"p.ml", "VAR t[2]; ECRIRE t@aille(t)", "FONCTION taille(t)"},
        {"p.ml", "écrire 1; s@ortir", "SORTIR"},
        {"p.tg", "function f(s) = size(s) in printint(@f(\"\"))", "function f(s : string) : int"},
        {"p.tg", LIST "function f(l) = l.@tail in 0", "tail : list"},
        {"p.tg", LIST "var r := @row [1] of nil in r", "type row = array of list"},
        {"p.tg", "var c := 'a' in\nprintint(ord(@c)", "var c : char"},
    };
    for (size_t index = 0; index < sizeof CASES / sizeof *CASES; index++) {
        analyse(CASES[index][0], CASES[index][1]);
        mlc_Word word;
        cr_assert_eq(mlc_word_at(analysis, file, cursor, &word), MLC_OK, "%s", text);
        cr_expect_str_eq(word.signature, CASES[index][2]);
        cr_expect_eq(word.help != NULL, word.definition.file == NULL, "%s", text);
    }
}

Test(sources, references_follow_the_scopes) {
    analyse("p.ml", "VAR x; PROCEDURE p(x) { ECRIRE x }; p(@x); LIRE x");
    mlc_Ranges ranges;
    cr_assert_eq(mlc_references(analysis, file, cursor, &ranges), MLC_OK);
    cr_assert_eq(ranges.count, 3);
    cr_expect_eq(ranges.items[0].start.offset, 4);
    cr_expect_eq(ranges.items[1].start.offset, cursor);
    cr_expect_eq(ranges.items[2].end.offset, strlen(text));
}

Test(sources, a_renaming_keeps_the_meaning) {
    // The new name, and the new text or NULL for a refusal.
    static const char *const CASES[][4] = {
        {"p.ml", "VAR @x; { VAR x; LIRE x }; LIRE x", "é", "VAR é; { VAR x; LIRE x }; LIRE é"},
        {"p.ml", "VAR @x; { VAR y; LIRE y }; LIRE x", "y", "VAR y; { VAR y; LIRE y }; LIRE y"},
        {"p.ml", "VAR @x; { VAR y; LIRE x, y }", "y", NULL},
        {"p.ml", "VAR @x, y;", "y", NULL},
        {"p.ml", "VAR @x; LIRE y", "y", NULL},
        {"p.ml", "VAR @x;", "si", NULL},
        {"p.ml", "VAR @x;", "a b", NULL},
        {"p.ml", "VAR @x;", "", NULL},
        {"p.ml", "VAR @x; x = 1", "y", NULL},
        {"p.ml", "ECRIRE @lire_car()", "y", NULL},
        {"p.tg", "type t = { @t : t } in var t := t { t = nil } in t.t", "u",
         "type t = { u : t } in var t := t { u = nil } in t.u"},
        {"p.tg", "function @f() = 0 in print(\"\")", "print", NULL},
    };
    for (size_t index = 0; index < sizeof CASES / sizeof *CASES; index++) {
        analyse(CASES[index][0], CASES[index][1]);
        mlc_Edits edits;
        mlc_Status status = mlc_rename(analysis, file, cursor, CASES[index][2], &edits);
        cr_assert_eq(status, CASES[index][3] ? MLC_OK : MLC_REFUSED, "case %zu", index);
        if (status == MLC_OK)
            cr_expect_str_eq(edited(edits), CASES[index][3]);
    }
}

Test(sources, completion_offers_what_is_in_scope) {
    // The names that the program declares, among the completions.
    static const char *const CASES[][3] = {
        {"p.ml", "VAR g; PROCEDURE p(n) { VAR l; @ }; VAR h; PROCEDURE q() { }", "g p n l q"},
        {"p.ml", "VAR g; PROCEDURE p(n) { VAR l; }; @", "g p"},
        {"p.ml", "VAR g; PROCEDURE p(g) { ECRIRE to@ }", "p g"},
        {"p.ml", "VAR g;\nPROCEDURE p(n) {\n    SI n > @", "g p n"},
        {"p.ml", POINT "VAR S s;\ns.@", "a b"},
        {"p.ml", POINT "VAR S s;\nECRIRE s.b[s.a.x].@;\nECRIRE 1", "x y"},
        {"p.ml", POINT "PROCEDURE p(S s) {\n    s.a.@\n}", "x y"},
        {"p.ml", POINT "VAR S s; ECRIRE s.b.@x", ""},
        {"p.ml", "VAR g; // @\nLIRE g", ""},
        {"p.ml", "VAR g; // a\n@\n// b\nLIRE g", "g"},
        {"p.ml", "VAR g; ECRIRE \"@\"", ""},
        {"p.tg", "var a := 1 in function f(n) = n + @ in var b := 2 in b", "a f n"},
        {"p.tg", "var a := 1 in (var b := 2 in b); for i = 1 to 2 do 0 done; @", "a"},
        {"p.tg", "var a := 1 in for i = 1 to 2 do print(\"\"); @ done", "a i"},
        {"p.tg", LIST "var r := row [1] of nil in\nr[0].tail.@", "head tail"},
        {"p.tg", LIST "function f(l) = l.@ in 0", "head tail"},
        {"p.tg", LIST "var a := 1 in var b : @ := nil in b", "list row"},
    };
    for (size_t index = 0; index < sizeof CASES / sizeof *CASES; index++) {
        analyse(CASES[index][0], CASES[index][1]);
        mlc_Words words;
        cr_assert_eq(mlc_complete(analysis, file, cursor, &words), MLC_OK);
        *answer = '\0';
        for (const mlc_Word *word = words.items; word < words.items + words.count; word++)
            if (word->definition.file)
                add(word->name, strlen(word->name), " ");
        cr_expect_str_eq(answer, CASES[index][2], "`%s` for %s", answer, CASES[index][1]);
    }
}

Test(sources, a_completion_replaces_the_word_that_is_being_typed) {
    analyse("p.ml", "VAR total; ECRIRE to@t + 1");
    mlc_Words words;
    cr_assert_eq(mlc_complete(analysis, file, cursor, &words), MLC_OK);
    cr_expect_str_eq(text_of(words.items[0].range), "tot");
    cr_expect_eq(words.items[words.count - 1].kind, MLC_WORD_KEYWORD);
}

Test(sources, an_outline_nests) {
    analyse("p.ml", "ENREGISTREMENT P { x }; PROCEDURE p(n) { FONCTION f() { VAR l; } }; VAR g;");
    static const uint32_t DEPTHS[] = {0, 1, 0, 1, 1, 2, 0};
    mlc_Words words;
    cr_assert_eq(mlc_outline(analysis, file, &words), MLC_OK);
    cr_assert_eq(words.count, strlen("Pxpnflg"));
    for (size_t index = 0; index < words.count; index++) {
        cr_expect_eq(*words.items[index].name, "Pxpnflg"[index]);
        cr_expect_eq(words.items[index].depth, DEPTHS[index]);
    }
}

Test(sources, colours_go_by_meaning) {
    static const char LETTERS[] = "konscvpCrtf"; // for the kinds, in their order
    static const char *const CASES[][3] = {
        {"p.ml", "CONST a = 1; /* /* */ POUR i DE a A 'b' // \"", "kConockvkCksc"},
        {"p.tg", "function f(p) : int = /* /* */ */ f(\"\"", "kropootocros"},
    };
    for (size_t index = 0; index < sizeof CASES / sizeof *CASES; index++) {
        analyse(CASES[index][0], CASES[index][1]);
        mlc_Highlights highlights;
        cr_assert_eq(mlc_highlight(analysis, file, &highlights), MLC_OK);
        *answer = '\0';
        for (size_t piece = 0; piece < highlights.count; piece++)
            add(&LETTERS[highlights.items[piece].kind], 1, "");
        cr_expect_str_eq(answer, CASES[index][2]);
    }
}

Test(sources, each_word_of_a_language_has_help_in_french) {
    mlc_Context *french = mlc_context_create(&(mlc_Config){.language = "fr"});
    const mlc_Language languages[] = {MLC_LANGUAGE_MINILANGAGE, MLC_LANGUAGE_CTIGRE,
                                      MLC_LANGUAGE_TIGER};
    for (size_t which = 0; which < sizeof languages / sizeof *languages; which++) {
        mlc_Language language = languages[which];
        mlc_Words words, translated;
        cr_assert_eq(mlc_vocabulary(context, language, &words), MLC_OK);
        cr_assert_eq(mlc_vocabulary(french, language, &translated), MLC_OK);
        cr_assert_gt(words.count, 30);
        for (size_t index = 0; index < words.count; index++)
            cr_expect_str_neq(words.items[index].help, translated.items[index].help);
    }
    mlc_context_destroy(french);
}

static void expect_item(mlc_PhaseKind kind, size_t rank, const char *label, const char *source) {
    mlc_Phase phase;
    cr_assert_eq(mlc_phase(analysis, kind, NULL, &phase), MLC_OK);
    cr_assert_gt(phase.items.count, rank);
    cr_expect_str_eq(phase.items.items[rank].text, label);
    cr_expect_str_eq(text_of(phase.items.items[rank].source), source);
    cr_expect_eq(phase.items.items[rank].details.count, phase.columns.count);
}

Test(sources, the_items_of_a_phase_have_their_source) {
    analyse("p.ml", "VAR t[2];\nécrire 1 + t[0] * 3");
    expect_item(MLC_PHASE_TOKENS, 6, "ECRIRE", "écrire");
    expect_item(MLC_PHASE_AST, 2, "[]", "t[2]");
    expect_item(MLC_PHASE_AST, 8, "*", "t[0] * 3");
    expect_item(MLC_PHASE_POSTFIX, 4, "1 t 0 [] 3 * +", "1 + t[0] * 3");
    expect_item(MLC_PHASE_SYMBOLS, 0, "t", "t");
    analyse("p.tg", "x + 1");
    expect_item(MLC_PHASE_AST, 1, "x", "x");
    mlc_Phase phase;
    cr_expect_eq(mlc_phase(analysis, MLC_PHASE_SYMBOLS, NULL, &phase), MLC_REFUSED);
}
