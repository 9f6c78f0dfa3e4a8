// Building a program, and what it says of its machine code.
#include "library/program.h"

#include "base/map.h"
#include "library/assembly_analysis.h"
#include "library/compile.h"
#include "library/places.h"
#include "mips-sim/image/listing.h"
#include "mips-sim/image/spim_dump.h"
#include "mips-sim/isa/disassemble.h"

static bool assemble_compiled(mlc_Program *program, const Source *assembly) {
    Object *object = &program->object;
    program->compiled_source = program->analysis->sources.items[0];
    program->assembly = assembly;
    AssemblyOptions options = assembly_options_of(&program->analysis->options.assembly);
    Diagnostics diagnostics = {.warnings = WARNINGS_HIDDEN, .arena.context = &object->context};
    program->image = assemble(&object->arena, &assembly, 1, &options, &diagnostics);
    if (!program->image)
        object_refuse(object, "%s", diagnostics.list.items[0].message);
    diagnostics_release(&diagnostics);
    return program->image;
}

static void list_segments(mlc_Program *program) {
    static const char *const names[] = {[SEGMENT_TEXT] = "text",
                                        [SEGMENT_DATA] = "data",
                                        [SEGMENT_KERNEL_TEXT] = "kernel text",
                                        [SEGMENT_KERNEL_DATA] = "kernel data"};
    mlc_Region *regions = NEW_ARRAY(&program->object.arena, mlc_Region, SEGMENT_COUNT);
    program->facts.segments.items = regions;
    for (SegmentKind kind = 0; kind < SEGMENT_COUNT; kind++) {
        AddressRange range = program->image->segments[kind].range;
        if (!segment_is_text(kind))
            program->facts.static_size +=
                range.end - memory_map_of(program->image->map_kind)->segments[kind].start;
        if (range.start < range.end)
            regions[program->facts.segments.count++] =
                (mlc_Region){names[kind], range.start, range.end};
    }
}

static void list_labels(mlc_Program *program) {
    const Image *image = program->image;
    mlc_Region *regions = NEW_ARRAY(&program->object.arena, mlc_Region, image->symbols.count);
    program->facts.labels.items = regions;
    FOR_EACH (symbol, &image->symbols)
        regions[program->facts.labels.count++] =
            (mlc_Region){symbol->name, symbol->address, symbol->address + symbol->size};
}

// The assembler's own files, for the start-up and the support routines, come last.
static void list_files(mlc_Program *program) {
    const Image *image = program->image;
    uint32_t count = image->sources.count - image->own_source_count;
    const char **names = NEW_ARRAY(&program->object.arena, const char *, count);
    Map listed = {0};
    for (uint32_t index = 0; index < count; index++) {
        const Source *source = program->compiled_source ?: image->sources.items[index];
        if (!map_get_name(&listed, source->name))
            names[listed.count] = source->name;
        map_put_name(&program->object.answer, &listed, source->name, program);
    }
    program->facts.files = (mlc_Strings){names, listed.count};
}

static void gather_facts(mlc_Program *program) {
    const Image *image = program->image;
    const Source *assembly = program->assembly;
    Text reason = {.context = &program->object.context};
    dialect_explain(&image->dialect_choice, &reason);
    program->facts = (mlc_ProgramFacts){
        .dialect = image->dialect == DIALECT_MARS ? MLC_DIALECT_MARS : MLC_DIALECT_SPIM,
        .dialect_reason = export_text(&program->object.arena, &reason).bytes,
        .entry = image->entry,
        .data_start = memory_map_of(image->map_kind)->data_start,
        .data_limit = memory_map_of(image->map_kind)->segments[SEGMENT_DATA].end,
        .assembly = {assembly ? assembly->text : "", assembly ? assembly->length : 0},
    };
    FOR_EACH (line, &image->lines)
        program->facts.instruction_count += line->size / 4;
    list_segments(program);
    list_labels(program);
    list_files(program);
}

typedef struct {
    mlc_Program *program;
    mlc_BuildOptions options;
} Building;

static void build_job(void *argument) {
    const Building *job = argument;
    mlc_Program *program = job->program;
    mlc_Analysis *analysis = program->analysis;
    if (analysis->diagnostics.error_count) {
        object_refuse(&program->object, "the source has an error");
    } else if (analysis->options.language == MLC_LANGUAGE_ASSEMBLY) {
        program->image = assembly_findings(analysis)->image;
    } else {
        const Source *assembly = analysis_compile(analysis, &job->options, &program->object);
        if (assembly)
            assemble_compiled(program, assembly);
    }
    if (program->image)
        gather_facts(program);
}

mlc_Status mlc_build(mlc_Analysis *analysis, const mlc_BuildOptions *options,
                     mlc_Program **program) {
    mlc_Program *made = *program = object_create(analysis->object.library, sizeof *made);
    if (!made)
        return MLC_NO_MEMORY;
    made->analysis = analysis;
    Building job = {made, options ? *options : (mlc_BuildOptions){0}};
    made->collection = compile_collection(&job.options);
    mlc_Status status = object_call(&made->object, build_job, &job);
    if (status != MLC_OK) {
        mlc_program_destroy(made);
        *program = NULL;
    }
    return status;
}

void mlc_program_destroy(mlc_Program *program) {
    object_destroy(program ? &program->object : NULL);
}

mlc_ProgramFacts mlc_program_facts(const mlc_Program *program) {
    return program->facts;
}

uint32_t mlc_program_word(const mlc_Program *program, uint32_t address) {
    return image_word_at(program->image, address & ~3U);
}

mlc_Range program_assembly_range(const mlc_Program *program, uint32_t address) {
    const ImageLine *line = image_line_at(program->image, address);
    return range_of_span(line ? line->span : (Span){0});
}

mlc_Range program_source_range(const mlc_Program *program, uint32_t address) {
    if (!program->compiled_source)
        return program_assembly_range(program, address);
    const Annotations *annotations = program->image->annotations;
    const SourceMark *mark = annotations ? annotations_mark_at(annotations, address) : NULL;
    return mark && mark->line ? range_of_line(program->compiled_source, mark->line)
                              : (mlc_Range){0};
}

static mlc_Instruction describe_instruction(mlc_Program *program, uint32_t address) {
    const ImageSymbol *label = image_symbol_before(program->image, address);
    uint32_t word = image_word_at(program->image, address);
    Text text = {.context = &program->object.context};
    isa_disassemble(word, address, &text);
    return (mlc_Instruction){address,
                             word,
                             export_text(&program->object.answer, &text).bytes,
                             label && label->address == address ? label->name : NULL,
                             program_assembly_range(program, address),
                             program_source_range(program, address)};
}

typedef struct {
    mlc_Program *program;
    size_t first, count;
    mlc_Instructions *instructions;
} InstructionRequest;

static void instructions_job(void *argument) {
    const InstructionRequest *job = argument;
    mlc_Program *program = job->program;
    size_t total = program->facts.instruction_count, rank = 0, found = 0;
    size_t count = job->first < total ? MINIMUM(job->count, total - job->first) : 0;
    mlc_Instruction *items = NEW_ARRAY(&program->object.answer, mlc_Instruction, count);
    for (const ImageLine *line = program->image->lines.items; found < count; line++)
        for (uint32_t offset = 0; offset < line->size && found < count; offset += 4)
            if (rank++ >= job->first)
                items[found++] = describe_instruction(program, line->address + offset);
    *job->instructions = (mlc_Instructions){items, count};
}

mlc_Status mlc_program_instructions(mlc_Program *program, size_t first, size_t count,
                                    mlc_Instructions *instructions) {
    *instructions = (mlc_Instructions){0};
    return object_call(&program->object, instructions_job,
                       &(InstructionRequest){program, first, count, instructions});
}

typedef struct {
    mlc_Program *program;
    mlc_ListingKind kind;
    mlc_Bytes *text;
} ListingRequest;

static void listing_job(void *argument) {
    const ListingRequest *job = argument;
    Text text = {.context = &job->program->object.context};
    const Image *image = job->program->image;
    bool has_kernel = job->kind >= MLC_LISTING_SPIM_FULL_TEXT;
    if (job->kind == MLC_LISTING_CODE)
        listing_render(image, &text);
    else if (job->kind == MLC_LISTING_SPIM_TEXT || job->kind == MLC_LISTING_SPIM_FULL_TEXT)
        spim_dump_text(image, has_kernel, &text);
    else
        spim_dump_data(image, has_kernel, &text);
    *job->text = export_text(&job->program->object.answer, &text);
}

mlc_Status mlc_program_listing(mlc_Program *program, mlc_ListingKind kind, mlc_Bytes *text) {
    *text = (mlc_Bytes){"", 0};
    return object_call(&program->object, listing_job, &(ListingRequest){program, kind, text});
}
