// What an Image tells the simulator and the debugger: lines, symbols and the `#@` comments.
#include <criterion/criterion.h>
#include <string.h>

#include "mips-sim/asm/assemble.h"

enum { TEXT = 0x00400000, DATA = 0x10010000 };

static Context suite_context;
static Arena arena = {.context = &suite_context};

static void release(void) {
    arena_release(&arena);
}

TestSuite(image, .fini = release);

static const Image *build(Context *context, const char *text) {
    const Source *source = source_from_text(&arena, "t.asm", text);
    Diagnostics diagnostics = {.arena.context = context};
    const Image *image = assemble(&arena, &source, 1, &(AssemblyOptions){0}, &diagnostics);
    diagnostics_print(&diagnostics, stderr);
    diagnostics_release(&diagnostics);
    cr_assert_not_null(image);
    return image;
}

static bool says(Span span, const char *text) {
    return span.end - span.start == strlen(text) &&
           memcmp(span.source->text + span.start, text, strlen(text)) == 0;
}

Test(image, each_word_leads_back_to_its_statement) {
    Context *context = &(Context){0};
    const Image *image =
        build(context, ".ktext\neret\n.text\n.macro m(%r)\nmove %r, $0\n.end_macro\n"
                       "a: li $t0, 100000 # big\n.word 5\n.set noreorder\nm($t1)");
    cr_expect(says(image_line_at(image, TEXT + 4)->span, "li $t0, 100000"));
    cr_expect_null(image_line_at(image, TEXT + 8));
    cr_expect(says(image_line_at(image, TEXT + 12)->span, "move %r, $0"));
    cr_expect(says(image_line_at(image, TEXT + 12)->use->span, "m($t1)"));
    cr_expect(says(image_line_at(image, 0x80000000)->span, "eret"));
    const uint8_t flags[] = {WORD_INSTRUCTION, WORD_INSTRUCTION, 0,
                             WORD_INSTRUCTION | WORD_DELAYED};
    cr_expect_arr_eq(image->segments[SEGMENT_TEXT].flags, flags, sizeof flags);
}

Test(image, a_symbol_knows_its_object) {
    Context *context = &(Context){0};
    const Image *image =
        build(context, ".data\ns: .asciiz \"abcd\"\nv: w: .word 1\n.byte 2\n.align 4\nend:");
    const ImageSymbol *string = image_symbol_named(image, "s"), *v = image_symbol_named(image, "v");
    cr_expect(string->size == 5 && string->content == CONTENT_ASCIIZ);
    cr_expect(v->address == DATA + 8 && v->size == 5 && v->content == CONTENT_WORD);
    cr_expect_str_eq(image_symbol_before(image, DATA + 9)->name, "w");
    cr_expect_null(image_symbol_before(image, 0x7fffeffc));
    cr_expect_eq(image_word_at(image, DATA), 0x64636261);
}

Test(image, constants_keep_their_last_value_or_their_text) {
    Context *context = &(Context){0};
    const Image *image =
        build(context, ".eqv N 1\n.eqv N 4\n.eqv SIZE N * 8\n.eqv SECOND table+4\n.eqv COUNT $t0\n"
                       ".eqv HELLO \"hi\"\n.eqv STOP li $v0, 10\n.eqv LOST nowhere\nM = -3\n"
                       ".data\ntable: .word SIZE");
    const ImageConstant *size = image_constant_named(image, "SIZE", NULL);
    cr_expect(size->has_value && size->value == 32 && !size->is_address);
    cr_expect_str_eq(size->text, "4 * 8");
    cr_expect_eq(image_constant_named(image, "N", NULL)->value, 4);
    cr_expect_eq(image_constant_named(image, "M", NULL)->value, (uint32_t)-3);
    const ImageConstant *second = image_constant_named(image, "SECOND", NULL);
    cr_expect(second->has_value && second->value == DATA + 4 && second->is_address);
    const char *const texts[][2] = {
        {"COUNT", "$t0"}, {"HELLO", "\"hi\""}, {"STOP", "li $v0, 10"}, {"LOST", "nowhere"}};
    for (size_t index = 0; index < COUNT_OF(texts); index++) {
        const ImageConstant *constant = image_constant_named(image, texts[index][0], NULL);
        cr_expect_not(constant->has_value);
        cr_expect_str_eq(constant->text, texts[index][1]);
    }
    cr_expect_null(image_constant_named(image, "table", NULL));
}

Test(image, later_data_replaces_earlier_data) {
    Context *context = &(Context){0};
    const Image *image = build(context, ".data\n.word 1, 2, 3\n.data 0x10010000\n.word 0, 9");
    for (uint32_t index = 0; index < 3; index++)
        cr_expect_eq(image_word_at(image, DATA + 4 * index), ((uint32_t[]){0, 9, 3})[index]);
}

static const char annotated[] =
    "main: nop\n#@ 3: x := 1;\nnop\n#@ 4\nf: nop\n#@ 5 apples\nnop\n#@ runtime\nbad: syscall\n"
    ".data\nMEM: .space 8\n"
    "#@ variable 1 \"v\" 2 4 reference 3 9\n"
    "#@ source \"caf\\xc3\\xa9 \\x22.ml\"\n#@ failure bad\n#@ globals MEM\n"
    "#@ routine 1 \"f\" f line 4 parent 0\n#@ routine 0 \"main\" main line 1 parent 0\n"
    "#@ frame 1 24 variables 8\n#@ link 1 0\n#@ saved 1 $31 20\n"
    "#@ type 2 array 10 3\n#@ type 3 pointer 4\n#@ field 4 \"next\" 4 3\n"
    "#@ type 4 record \"cell\" 8\n"
    "#@ routine 2 \"g\" nowhere line 1 parent 0\n#@ frame 7 1 variables 1\n#@ what\n";

Test(image, marks_and_routines_cover_their_code) {
    Context *context = &(Context){0};
    const Annotations *annotations = build(context, annotated)->annotations;
    cr_expect_str_eq(annotations->source_name, "café \".ml");
    cr_expect_null(annotations_mark_at(annotations, TEXT));
    const SourceMark *mark = annotations_mark_at(annotations, TEXT + 4);
    cr_expect(mark->line == 3 && mark->starts_statement && strcmp(mark->text, "x := 1;") == 0);
    mark = annotations_mark_at(annotations, TEXT + 12);
    cr_expect(mark->line == 4 && !mark->starts_statement);
    cr_expect_eq(annotations_mark_at(annotations, TEXT + 16)->line, 0);
    cr_expect(annotations_is_failure(annotations, TEXT + 16));

    cr_expect_eq(annotations->routines.count, 2);
    const AnnotatedRoutine *main = annotations_routine_at(annotations, TEXT + 4);
    cr_expect(main->id == 0 && !main->parent);
    cr_expect_eq(annotations_routine_at(annotations, TEXT + 12)->parent, main);
    cr_expect_null(annotations_routine_at(annotations, TEXT + 16));
}

Test(image, frames_and_types_are_described_in_any_order) {
    Context *context = &(Context){0};
    const Annotations *annotations = build(context, annotated)->annotations;
    const AnnotatedRoutine *f = annotations_routine_at(annotations, TEXT + 8);
    cr_expect(annotations->has_globals && annotations->globals == DATA);
    cr_expect(f->has_frame && f->frame_size == 24 && f->variables_offset == 8 && f->has_link);
    cr_expect(f->saved.items[0].number == 31 && f->saved.items[0].offset == 20);
    const AnnotatedVariable *v = &f->variables.items[0];
    cr_expect(v->kind == ANNOTATED_REFERENCE && v->offset == 4 && v->last_line == 9);
    cr_expect(v->type->kind == ANNOTATED_ARRAY && v->type->length == 10);
    const AnnotatedType *cell = v->type->element->element;
    cr_expect(cell->kind == ANNOTATED_RECORD && cell->size == 8);
    cr_expect_eq(cell->fields.items[0].type, v->type->element);
}

Test(image, comments_count_only_with_a_source) {
    Context *context = &(Context){0};
    cr_expect_null(build(context, "#@ 3: x\nnop")->annotations);
}

Test(image, parents_never_form_a_circle) {
    Context *context = &(Context){0};
    const Annotations *annotations =
        build(context, "a: nop\nb: nop\n#@ source \"p\"\n#@ routine 1 \"a\" a line 1 parent 2\n"
                       "#@ routine 2 \"b\" b line 1 parent 1")
            ->annotations;
    cr_expect_null(annotations->routines.items[0]->parent->parent);
}
