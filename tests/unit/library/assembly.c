// Assembly through mlc.h: what an editor asks of it, and the program that is built from it.
#include <criterion/criterion.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "library/mlc.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

static const char MAIN[] = ".include \"lib/macros.asm\"\n"
                           ".data\n"
                           "# The numbers\n"
                           "table: .word 1, 2 # so far\n"
                           ".text\n"
                           "main: la $a0, table+4\n"
                           "      li $v0, 4\n"
                           "      move $t1, $4\n"
                           "      syscall\n"
                           "again: show(SIZE)\n"
                           "1:    bnez $t0, again; b 1b\n"
                           "      li $v0, 1\n"
                           "      jal helper\n";
static const char MACROS[] = ".eqv SIZE 10\n"
                             ".macro show(%n)\n"
                             "again: li $a0, %n\n"
                             "bltz $a0, again\n"
                             ".end_macro\n";
static const char OTHER[] = ".globl helper\nhelper: nop\nagain: jr $ra\n";

static mlc_Context *context;
static mlc_Analysis *analysis;

static mlc_File file_of(const char *name, const char *text) {
    return (mlc_File){name, {text, strlen(text)}};
}

static void analyse(const char *text) {
    mlc_analysis_destroy(analysis);
    const mlc_File files[] = {file_of("work/main.s", text), file_of("work/other.s", OTHER)};
    const mlc_File macros = file_of("work/lib/macros.asm", MACROS);
    const mlc_AnalysisOptions options = {.assembly.includes = {&macros, 1}};
    cr_assert_eq(mlc_analyse(context, (mlc_Files){files, 2}, &options, &analysis), MLC_OK);
}

static void start(void) {
    context = mlc_context_create(NULL);
    analyse(MAIN);
}

static void finish(void) {
    mlc_analysis_destroy(analysis);
    mlc_context_destroy(context);
}

TestSuite(assembly, .init = start, .fini = finish);

static uint32_t offset_in(const char *text, const char *piece) {
    cr_assert_not_null(strstr(text, piece), "%s", piece);
    return (uint32_t)(strstr(text, piece) - text);
}

static mlc_Word word_at(const char *piece) {
    mlc_Word word;
    cr_assert_eq(mlc_word_at(analysis, "work/main.s", offset_in(MAIN, piece), &word), MLC_OK, "%s",
                 piece);
    return word;
}

static const mlc_Word *find(mlc_Words words, const char *name) {
    for (size_t index = 0; index < words.count; index++)
        if (strcmp(words.items[index].name, name) == 0)
            return &words.items[index];
    return NULL;
}

Test(assembly, keywords_have_their_forms_and_meaning) {
    cr_assert_eq(mlc_analysis_diagnostics(analysis).count, 0);
    mlc_Word word = word_at("la $a0");
    cr_expect_eq(word.kind, MLC_WORD_INSTRUCTION);
    cr_expect_str_eq(word.signature, "la $t0, 8($sp)\nla $t0, label");
    cr_expect_not_null(strstr(word.help, "becomes `lui $at, 0x1001`, `ori $a0, $at, 4`."));
    cr_expect(word.range.start.line == 6 && word.range.start.column == 7 && !word.definition.file);
    cr_expect_str_eq(word_at("$4").name, "$a0");
    cr_expect_eq(word_at(".word").kind, MLC_WORD_DIRECTIVE);
    cr_expect_eq(mlc_word_at(analysis, "work/main.s", offset_in(MAIN, "numbers"), &word),
                 MLC_REFUSED);
}

Test(assembly, a_system_call_is_known_from_its_number) {
    cr_expect_str_eq(word_at("syscall").name, "print_string");
    cr_expect_eq(word_at("4\n      move").kind, MLC_WORD_SYSTEM_CALL);
    mlc_Word word;
    cr_expect_eq(mlc_word_at(analysis, "work/main.s", offset_in(MAIN, "1\n      jal"), &word),
                 MLC_REFUSED);
    const char *const unknown[] = {"li $v0, 4\nhere: syscall", "li $v0, 4\nmove $v0, $t0\nsyscall",
                                   "li $v0, 4\njal helper\nsyscall"};
    for (size_t index = 0; index < COUNT(unknown); index++) {
        analyse(unknown[index]);
        mlc_word_at(analysis, "work/main.s", offset_in(unknown[index], "syscall"), &word);
        cr_expect_str_eq(word.name, "syscall");
    }
    const char *named = "EXIT = 0xa\naddi $2, $zero, EXIT\nsyscall";
    analyse(named);
    mlc_word_at(analysis, "work/main.s", offset_in(named, "syscall"), &word);
    cr_expect_str_eq(word.name, "exit");
}

Test(assembly, names_lead_to_their_definitions_in_any_file) {
    mlc_Word word = word_at("table+4");
    cr_expect_str_eq(word.signature, "table: .word 1, 2");
    cr_expect_str_eq(word.help, "The numbers\nso far\nIts address is 0x10010000.");
    word = word_at("SIZE");
    cr_expect(word.kind == MLC_WORD_CONSTANT && word.definition.start.line == 1);
    cr_expect_str_eq(word.definition.file, "work/lib/macros.asm");
    cr_expect_str_eq(word_at("show").signature, ".macro show(%n)");
    cr_expect_str_eq(word_at("helper").definition.file, "work/other.s");
    cr_expect_eq(word_at("1b").definition.start.line, 11);
}

Test(assembly, a_label_of_a_macro_or_of_another_file_is_another_label) {
    mlc_Ranges uses;
    mlc_references(analysis, "work/main.s", offset_in(MAIN, "again"), &uses);
    cr_assert_eq(uses.count, 2);
    cr_expect(uses.items[0].start.line == 10 && uses.items[1].start.line == 11);
    mlc_references(analysis, "work/lib/macros.asm", offset_in(MACROS, "again"), &uses);
    cr_assert_eq(uses.count, 2);
    cr_expect_eq(uses.items[1].start.line, 4);
    mlc_references(analysis, "work/main.s", offset_in(MAIN, "helper"), &uses);
    cr_expect_eq(uses.count, 3);
    mlc_references(analysis, "work/main.s", offset_in(MAIN, "$a0"), &uses);
    cr_expect_eq(uses.count, 4);
}

Test(assembly, a_new_name_must_keep_the_meaning) {
    mlc_Edits edits;
    uint32_t helper = offset_in(MAIN, "helper"), parameter = offset_in(MACROS, "%n");
    cr_assert_eq(mlc_rename(analysis, "work/main.s", helper, "aide", &edits), MLC_OK);
    cr_expect_eq(edits.count, 3);
    const char *const wrong[] = {"table", "SIZE", "add", "$t0",     "2nd",
                                 "a b",   "a#",   "",    "__start", ".word"};
    for (size_t index = 0; index < COUNT(wrong); index++)
        cr_expect_eq(mlc_rename(analysis, "work/main.s", helper, wrong[index], &edits), MLC_REFUSED,
                     "%s", wrong[index]);
    cr_expect_eq(mlc_rename(analysis, "work/main.s", offset_in(MAIN, "main"), "start", &edits),
                 MLC_REFUSED);
    cr_expect_eq(mlc_rename(analysis, "work/lib/macros.asm", parameter, "n", &edits), MLC_REFUSED);
    cr_expect_eq(mlc_rename(analysis, "work/lib/macros.asm", parameter, "%size", &edits), MLC_OK);
    cr_expect_eq(edits.count, 2);
}

static mlc_Words complete_at_end(const char *text) {
    mlc_Words words;
    analyse(text);
    cr_assert_eq(mlc_complete(analysis, "work/main.s", (uint32_t)strlen(text), &words), MLC_OK);
    return words;
}

Test(assembly, completion_depends_on_the_place_and_survives_errors) {
    mlc_Words words = complete_at_end(".include \"lib/macros.asm\"\nmove 1\nhere: ad");
    cr_expect(find(words, ".word") && find(words, "show") && !find(words, "$t0") &&
              !find(words, "here"));
    cr_expect(find(words, "addiu")->range.start.column == 7 &&
              find(words, "addiu")->range.end.column == 9);
    words = complete_at_end("here: lw $t0, 4($");
    cr_expect(find(words, "here") && find(words, "helper") && !find(words, "addiu"));
    cr_expect_eq(find(words, "$sp")->range.start.column, 17);
    cr_expect_str_eq(find(complete_at_end("li $v0, "), "10")->signature, "exit");
    cr_expect_not_null(find(complete_at_end(".macro m(%first)\nli $t0, %"), "%first"));
    cr_expect_not_null(find(complete_at_end("nop\n"), "li"));
    cr_expect_eq(complete_at_end("nop # ad").count, 0);
    cr_expect_eq(complete_at_end(".asciiz \"ad").count, 0);
}

Test(assembly, outline_and_colours) {
    mlc_Words words;
    mlc_outline(analysis, "work/lib/macros.asm", &words);
    cr_assert_eq(words.count, 3);
    cr_expect(words.items[1].kind == MLC_WORD_MACRO && words.items[2].depth == 1);
    analyse("b: b b, 'x' // \xc3\xa9\r\n.text");
    const mlc_Highlight expected[] = {{MLC_WORD_LABEL, 0, 1},       {MLC_WORD_OPERATOR, 1, 2},
                                      {MLC_WORD_INSTRUCTION, 3, 4}, {MLC_WORD_LABEL, 5, 6},
                                      {MLC_WORD_OPERATOR, 6, 7},    {MLC_WORD_STRING, 8, 11},
                                      {MLC_WORD_COMMENT, 12, 17},   {MLC_WORD_DIRECTIVE, 19, 24}};
    mlc_Highlights highlights;
    mlc_highlight(analysis, "work/main.s", &highlights);
    cr_assert_eq(highlights.count, COUNT(expected));
    cr_expect_arr_eq(highlights.items, expected, sizeof expected);
}

Test(assembly, every_word_has_help_in_both_languages) {
    mlc_Context *french = mlc_context_create(&(mlc_Config){.language = "fr"});
    mlc_Words words, translated;
    mlc_vocabulary(context, MLC_LANGUAGE_ASSEMBLY, &words);
    mlc_vocabulary(french, MLC_LANGUAGE_ASSEMBLY, &translated);
    cr_expect(find(words, "c.ngt.d") && find(words, ".eqv") && find(words, "$f31") &&
              find(words, "tell_string"));
    for (size_t index = 0; index < words.count; index++) {
        const mlc_Word *word = &words.items[index];
        cr_assert_not_null(word->help, "%s", word->name);
        cr_expect(word->signature || word->kind == MLC_WORD_REGISTER, "%s", word->name);
        cr_expect_str_neq(word->help, translated.items[index].help, "%s", word->name);
    }
    mlc_context_destroy(french);
}

Test(assembly, each_repair_cures_its_slip) {
    const char *const slips[][3] = {
        {"loop addi $t0, 1", "missing-colon", "loop: addi $t0, 1"},
        {"mov $t0, $t1", "unknown-instruction", "move $t0, $t1"},
        {"move $t0, 5", "wrong-operand", "li $t0, 5"},
        {"sw 4($sp), $t0", "wrong-operand", "sw $t0, 4($sp)"},
        {"lb $t0, $t1", "wrong-operand", "lb $t0, ($t1)"},
        {"add $t0, $t1, t2", "unknown-register", "add $t0, $t1, $t2"},
        {"table: la $t0, tabel+4", "undeclared-name", "table: la $t0, table+4"},
        {".data\n.wrod 1", "unknown-directive", ".data\n.word 1"},
        {".data\n.word 1.5", "wrong-data", ".data\n.float 1.5"},
        {".data\na: \"x\"", "syntax", ".data\na: .asciiz \"x\""},
        {"li $t0, #4", "foreign-syntax", "li $t0, 4"},
        {"nop ; the end", "unknown-instruction", "nop # the end"},
        {".macro m\n.end macro", "unclosed-macro", ".macro m\n.end_macro"},
    };
    for (size_t index = 0; index < COUNT(slips); index++) {
        const char *text = slips[index][0];
        analyse(text);
        const mlc_Diagnostic *error = mlc_analysis_diagnostics(analysis).items;
        cr_expect_str_eq(error->code, slips[index][1]);
        cr_assert_eq(error->repairs.count, 1, "%s", text);
        const mlc_Edit *edit = error->repairs.items[0].edits.items;
        char repaired[80];
        snprintf(repaired, sizeof repaired, "%.*s%s%s", (int)edit->range.start.offset, text,
                 edit->replacement, text + edit->range.end.offset);
        cr_expect_str_eq(repaired, slips[index][2]);
        analyse(repaired);
        cr_expect_eq(mlc_analysis_diagnostics(analysis).error_count, 0, "%s", repaired);
    }
    analyse(".eqv TARGET tabel\ntable: la $t0, TARGET");
    cr_expect_eq(mlc_analysis_diagnostics(analysis).items[0].repairs.count, 0);
}

Test(assembly, a_program_lists_its_files_and_instructions) {
    mlc_Program *program;
    cr_assert_eq(mlc_build(analysis, NULL, &program), MLC_OK);
    mlc_ProgramFacts facts = mlc_program_facts(program);
    cr_expect(facts.dialect == MLC_DIALECT_MARS && facts.entry == 0x00400000);
    cr_expect(facts.instruction_count == 13 && facts.files.count == 3 && facts.segments.count == 2);
    cr_expect_eq(mlc_program_word(program, 0x10010004), 2);
    mlc_Instructions instructions;
    mlc_program_instructions(program, 11, 99, &instructions);
    cr_assert_eq(instructions.count, 2);
    cr_expect(instructions.items[1].address == 0x00400030 &&
              instructions.items[1].word == 0x03e00008);
    cr_expect_str_eq(instructions.items[1].text, "jr $ra");
    cr_expect_str_eq(instructions.items[0].label, "helper");
    cr_expect_eq(instructions.items[0].source.start.line, 2);
    mlc_program_destroy(program);
    analyse("j nowhere");
    cr_expect_eq(mlc_build(analysis, NULL, &program), MLC_REFUSED);
}

static int open_one(void *user, const char *path, mlc_OpenMode mode) {
    *(const char **)user = "N = 7\n";
    return mode == MLC_OPEN_READ && strcmp(path, "work/n.inc") == 0 ? 3 : -ENOENT;
}

static int64_t read_a_byte(void *user, int file, void *buffer, size_t size) {
    const char **rest = user;
    if (file != 3 || size == 0 || !**rest)
        return 0;
    *(char *)buffer = *(*rest)++;
    return 1;
}

Test(assembly, an_included_file_may_come_from_the_callbacks) {
    const char *rest;
    mlc_Context *reader = mlc_context_create(
        &(mlc_Config){.user = (void *)&rest, .open = open_one, .read = read_a_byte});
    const char *const texts[] = {".include \"n.inc\"\nli $t0, N", ".include \"lost.inc\""};
    for (size_t errors = 0; errors < COUNT(texts); errors++) {
        mlc_File file = file_of("work/main.s", texts[errors]);
        mlc_Analysis *own;
        cr_assert_eq(mlc_analyse(reader, (mlc_Files){&file, 1}, NULL, &own), MLC_OK);
        cr_expect_eq(mlc_analysis_diagnostics(own).error_count, errors);
        mlc_analysis_destroy(own);
    }
    mlc_context_destroy(reader);
}
