#include "tests/unit/library/scenarios.h"

#include <string.h>

// Calls the library, unless an earlier call has failed.
#define THEN(call) (status = status == MLC_OK ? (call) : status)

static void note(Transcript *transcript, mlc_Bytes text) {
    for (size_t index = 0; index < text.size; index++)
        transcript->hash = transcript->hash * 31 + (uint8_t)text.bytes[index];
}

static mlc_File file_of(const char *name, const char *text) {
    return (mlc_File){name, {text, strlen(text)}};
}

static mlc_Status run_program(mlc_Program *program, mlc_RunOptions options,
                              Transcript *transcript) {
    mlc_Run *run;
    mlc_Stop stop;
    mlc_Bytes text = {0};
    mlc_Status status = mlc_run_create(program, &options, &run);
    THEN(mlc_run_give_input(run, "5\n", 2));
    THEN(mlc_run_advance(run, 1000000, &stop));
    if (THEN(mlc_run_take_output(run, MLC_STREAM_OUTPUT, &text)) == MLC_OK)
        note(transcript, text);
    if (status == MLC_OK && stop.kind == MLC_STOP_FAULT &&
        THEN(mlc_run_report(run, &text)) == MLC_OK)
        note(transcript, text);
    mlc_run_destroy(run);
    return status;
}

static mlc_Status build_and_run(mlc_Context *context, mlc_File file, uint32_t level,
                                mlc_RunOptions options, Transcript *transcript) {
    mlc_Analysis *analysis;
    mlc_Program *program = NULL;
    mlc_Status status = mlc_analyse(context, (mlc_Files){&file, 1}, NULL, &analysis);
    THEN(mlc_build(analysis, &(mlc_BuildOptions){.level = level}, &program));
    THEN(run_program(program, options, transcript));
    mlc_program_destroy(program);
    mlc_analysis_destroy(analysis);
    return status;
}

static const char SUM[] = "VAR n; VAR i; VAR s := 0; LIRE n;\n"
                          "POUR i DE 1 A n FAIRE s := s + i;\n"
                          "ECRIRE s, \"\\n\"; ECRIRE 1 / (s - 15).";

static mlc_Status optimise_minilangage(mlc_Context *context, Transcript *transcript) {
    return build_and_run(context, file_of("a.ml", SUM), 2, (mlc_RunOptions){0}, transcript);
}

static mlc_Status use_the_abstract_machine(mlc_Context *context, Transcript *transcript) {
    return build_and_run(context, file_of("a.ml", SUM), 0,
                         (mlc_RunOptions){.engine = MLC_ENGINE_ABSTRACT}, transcript);
}

static mlc_Status compile_ctigre(mlc_Context *context, Transcript *transcript) {
    mlc_File file = file_of("a.tg", "function f(n: int): int = if n = 0 then 1 else n * f(n - 1)\n"
                                    "in printint(f(5))");
    return build_and_run(context, file, 0, (mlc_RunOptions){0}, transcript);
}

static const char COUNTDOWN[] = ".macro call(%n)\n li $v0, %n\n syscall\n.end_macro\n"
                                ".data\nx: .word 7\n.text\n"
                                "main: call(5)\n move $a0, $v0\n li $t0, 20000\n"
                                "loop: addiu $t0, $t0, -1\n sw $t0, x\n bnez $t0, loop\n"
                                " call(1)\n lw $t0, 1($zero)\n";

static mlc_Status translate_assembly(mlc_Context *context, Transcript *transcript) {
    return build_and_run(context, file_of("a.s", COUNTDOWN), 0,
                         (mlc_RunOptions){.engine = MLC_ENGINE_NATIVE}, transcript);
}

static mlc_Status watch_assembly(mlc_Context *context, Transcript *transcript) {
    mlc_RunOptions options = {.is_debugged = true, .checks = true, .profiles = true};
    return build_and_run(context, file_of("a.s", COUNTDOWN), 0, options, transcript);
}

static mlc_Status go(mlc_Run *run, mlc_Move move, bool is_backwards) {
    mlc_Stop stop = {.kind = MLC_STOP_SLICE};
    mlc_Status status = mlc_run_aim(run, &(mlc_Goal){move, .is_backwards = is_backwards});
    while (status == MLC_OK && stop.kind == MLC_STOP_SLICE)
        status = mlc_run_advance(run, 1000, &stop);
    return status;
}

static mlc_Status debug(mlc_Context *context, Transcript *transcript) {
    mlc_File file = file_of("a.ml", SUM);
    mlc_Analysis *analysis;
    mlc_Program *program = NULL;
    mlc_Run *run = NULL;
    mlc_Value value = {0};
    mlc_Status status = mlc_analyse(context, (mlc_Files){&file, 1}, NULL, &analysis);
    THEN(mlc_build(analysis, NULL, &program));
    THEN(mlc_run_create(program, &(mlc_RunOptions){.is_debugged = true}, &run));
    THEN(mlc_run_give_input(run, "5\n", 2));
    THEN(mlc_run_break(run, &(mlc_Breakpoint){.place = "a.ml:3", .condition = "s > 1"},
                       &(mlc_Point){0}));
    THEN(go(run, MLC_MOVE_CONTINUE, false));
    THEN(mlc_run_watch(run, 0, "s", NULL, &(mlc_Point){0}));
    THEN(go(run, MLC_MOVE_CONTINUE, true));
    THEN(mlc_run_changes(run, &(mlc_Values){0}));
    THEN(mlc_run_frames(run, 0, 9, &(mlc_Frames){0}, &(uint32_t){0}));
    THEN(mlc_run_variables(run, 0, &(mlc_Values){0}));
    THEN(mlc_run_frame_layout(run, 0, 0, &(mlc_FrameLayout){0}));
    THEN(mlc_run_assign(run, 0, "n", "7"));
    if (THEN(mlc_run_evaluate(run, 0, "s + n", 0, &value)) == MLC_OK)
        note(transcript, (mlc_Bytes){value.value, strlen(value.value)});
    mlc_run_destroy(run);
    mlc_program_destroy(program);
    mlc_analysis_destroy(analysis);
    return status;
}

// The program never closes its file.
static mlc_Status open_a_file(mlc_Context *context, Transcript *transcript) {
    mlc_File file = file_of("a.s", ".data\nname: .asciiz \"data\"\n.text\n"
                                   "main: la $a0, name\n li $a1, 0\n li $v0, 13\n syscall\n"
                                   " move $a0, $v0\n li $v0, 1\n syscall\n li $v0, 10\n syscall\n");
    return build_and_run(context, file, 0, (mlc_RunOptions){0}, transcript);
}

static mlc_Status diagnose(mlc_Context *context, Transcript *transcript) {
    const mlc_File files[] = {file_of("a.ml", "VAR total; SI totl > 0 ECRIRE \"\xe9\" ECRIRE (1."),
                              file_of("a.tg", "var x := \"a\" + 1 in printint(y"),
                              file_of("a.s", ".include \"b.s\"\nmain: addd $t0, 1\n j nowhere\n")};
    mlc_Status status = MLC_OK;
    for (size_t index = 0; index < sizeof files / sizeof *files; index++) {
        mlc_Analysis *analysis = NULL;
        mlc_Bytes text = {0};
        THEN(mlc_analyse(context, (mlc_Files){&files[index], 1}, NULL, &analysis));
        if (THEN(mlc_analysis_report(analysis, MLC_STYLE_PLAIN, &text)) == MLC_OK)
            note(transcript, text);
        mlc_analysis_destroy(analysis);
    }
    return status;
}

// `place` is that of a name.
static mlc_Status question(mlc_Context *context, mlc_File file, uint32_t place,
                           Transcript *transcript) {
    mlc_Analysis *analysis;
    mlc_Bytes text = {0};
    mlc_Status status = mlc_analyse(context, (mlc_Files){&file, 1}, NULL, &analysis);
    THEN(mlc_word_at(analysis, file.name, place, &(mlc_Word){0}));
    THEN(mlc_references(analysis, file.name, place, &(mlc_Ranges){0}));
    THEN(mlc_rename(analysis, file.name, place, "other", &(mlc_Edits){0}));
    THEN(mlc_complete(analysis, file.name, place, &(mlc_Words){0}));
    THEN(mlc_outline(analysis, file.name, &(mlc_Words){0}));
    THEN(mlc_highlight(analysis, file.name, &(mlc_Highlights){0}));
    if (THEN(mlc_format(context, &file, MLC_LANGUAGE_UNKNOWN, &text)) == MLC_OK)
        note(transcript, text);
    mlc_analysis_destroy(analysis);
    return status;
}

static mlc_Status answer_an_editor(mlc_Context *context, Transcript *transcript) {
    mlc_Status status =
        question(context, file_of("a.ml", "VAR n; LIRE n; ECRIRE n."), 4, transcript);
    THEN(question(context, file_of("a.tg", "var n := 1 in printint(n)"), 4, transcript));
    return status;
}

static mlc_Status show_the_phases(mlc_Context *context, Transcript *transcript) {
    mlc_File file = file_of("a.ml", "ECRIRE 1 + 2.");
    mlc_Analysis *analysis;
    mlc_Phase phase = {0};
    mlc_Status status = mlc_analyse(context, (mlc_Files){&file, 1}, NULL, &analysis);
    for (mlc_PhaseKind kind = 0; kind <= MLC_PHASE_ASSEMBLY; kind++)
        if (THEN(mlc_phase(analysis, kind, NULL, &phase)) == MLC_OK)
            note(transcript, phase.text);
    THEN(mlc_pass_effects(analysis, &(mlc_BuildOptions){.level = 1}, &(mlc_PassEffects){0}));
    mlc_analysis_destroy(analysis);
    return status;
}

static mlc_Status read_study(mlc_Status status, mlc_Study *study, Transcript *transcript) {
    mlc_Bytes text = {0};
    mlc_Parts parts = {0};
    if (THEN(mlc_study_text(study, &text)) == MLC_OK)
        note(transcript, text);
    THEN(mlc_study_parts(study, &parts));
    for (size_t index = 0; index < parts.count && status == MLC_OK; index++)
        if (parts.items[index].node_count &&
            THEN(mlc_study_export(study, index, MLC_STUDY_DOT, &text)) == MLC_OK)
            note(transcript, text);
    mlc_study_destroy(study);
    return status;
}

static mlc_Status study_a_grammar(mlc_Context *context, Transcript *transcript) {
    mlc_File file = file_of("g", "E -> E + n | n\n");
    mlc_GrammarOptions options = {.views = MLC_GRAMMAR_STATES, .input = "n n"};
    mlc_Study *study;
    mlc_Status status = mlc_study_grammar(context, &file, &options, &study);
    return read_study(status, study, transcript);
}

static mlc_Status study_an_expression(mlc_Context *context, Transcript *transcript) {
    mlc_Study *study;
    mlc_Status status = mlc_study_regex(context, "ab*", NULL, &study);
    return read_study(status, study, transcript);
}

static mlc_Status mark_an_exercise(mlc_Context *context, Transcript *transcript) {
    static const char text[] = "state;a;b;$\n0;s1;r2;\nI1: S -> a .\n";
    const mlc_File answer = {"answer", {text, sizeof text - 1}};
    const mlc_File grammar = {"g", {"S -> a | b", 10}};
    mlc_ExerciseOptions options = {
        .study.answer = &answer, .kind = MLC_EXERCISE_SLR, .subject = &grammar};
    mlc_Study *study;
    mlc_Status status = mlc_study_exercise(context, &options, &study);
    return read_study(status, study, transcript);
}

#define SCENARIO(function)                                                                         \
    { #function, function }

const Scenario SCENARIOS[] = {
    SCENARIO(optimise_minilangage), SCENARIO(use_the_abstract_machine),
    SCENARIO(compile_ctigre),       SCENARIO(translate_assembly),
    SCENARIO(watch_assembly),       SCENARIO(diagnose),
    SCENARIO(study_a_grammar),      SCENARIO(study_an_expression),
    SCENARIO(mark_an_exercise),     SCENARIO(answer_an_editor),
    SCENARIO(show_the_phases),      SCENARIO(debug),
    SCENARIO(open_a_file),          {NULL, NULL},
};
