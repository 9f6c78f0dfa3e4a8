// Assembles any bytes, lists the result, and runs it for a bounded time, with no access to files.

#include <stdlib.h>
#include <string.h>

#include "library/mlc.h"
#include "mips-sim/asm/assemble.h"
#include "mips-sim/image/listing.h"
#include "mips-sim/report/report.h"
#include "mips-sim/simulator/simulator.h"

enum { LARGEST_LISTED_TEXT = 1 << 16 };

// The input's length picks the options, so that a plain source file is a fair input.
static AssemblyOptions choose_options(size_t length) {
    return (AssemblyOptions){
        .dialect = length % 3,
        .map_kind = length % 11 < 3 ? length % 11 : MAP_DEFAULT,
        .delayed_branches = length % 5 == 0,
        .allows_undefined_labels = length % 2 == 0,
    };
}

static void run(Context *context, const Image *image, const AssemblyOptions *assembly,
                size_t length) {
    static const char input[] = "5\n-3\nwords\n1.5\n";
    Text output = {.context = context};
    SimulatorOptions options = simulator_default_options();
    options.max_steps = 3000;
    options.max_output_bytes = 1 << 14;
    options.heap_size = options.stack_size = 1 << 20;
    options.has_delayed_branches = assembly->delayed_branches;
    options.is_self_modifying = length % 7 == 0;
    options.forbids_files = options.has_seed = true;
    options.program_name = "fuzz.s";
    options.input = input;
    options.input_length = sizeof input - 1;
    options.output = options.messages = &output;
    options.listener = report_event;
    Simulator *simulator = simulator_create(context, image, &options);
    simulator_run(simulator);
    simulator_destroy(simulator);
    text_release(&output);
}

static uint32_t text_size(const Image *image) {
    AddressRange user = image->segments[SEGMENT_TEXT].range;
    AddressRange kernel = image->segments[SEGMENT_KERNEL_TEXT].range;
    return user.end - user.start + kernel.end - kernel.start;
}

enum { PLACES_ASKED = 2 };

static void ask(mlc_Analysis *analysis, const char *file, uint32_t offset) {
    mlc_word_at(analysis, file, offset, &(mlc_Word){0});
    mlc_references(analysis, file, offset, &(mlc_Ranges){0});
    mlc_rename(analysis, file, offset, "other", &(mlc_Edits){0});
    mlc_complete(analysis, file, offset, &(mlc_Words){0});
}

static void check_format(mlc_Context *context, const mlc_File *file) {
    mlc_Bytes once, twice;
    if (mlc_format(context, file, MLC_LANGUAGE_ASSEMBLY, &once) != MLC_OK)
        return;
    // An answer holds only until the next call on its context.
    mlc_Context *other = mlc_context_create(NULL);
    if (mlc_format(other, &(mlc_File){file->name, once}, MLC_LANGUAGE_ASSEMBLY, &twice) == MLC_OK &&
        (once.size != twice.size || memcmp(once.bytes, twice.bytes, once.size) != 0))
        abort();
    mlc_context_destroy(other);
}

// What an editor would ask of the text, whatever its errors.
static void edit(const uint8_t *bytes, size_t length) {
    mlc_Context *context = mlc_context_create(NULL);
    const mlc_File file = {"fuzz.s", {(const char *)bytes, length}};
    mlc_Analysis *analysis;
    if (mlc_analyse(context, (mlc_Files){&file, 1}, NULL, &analysis) == MLC_OK) {
        mlc_outline(analysis, file.name, &(mlc_Words){0});
        mlc_highlight(analysis, file.name, &(mlc_Highlights){0});
        for (size_t place = 0; place <= PLACES_ASKED; place++)
            ask(analysis, file.name, (uint32_t)(length * place / PLACES_ASKED));
    }
    mlc_analysis_destroy(analysis);
    check_format(context, &file);
    mlc_context_destroy(context);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    Context *context = &(Context){0};
    Arena arena = {.context = context};
    Diagnostics diagnostics = {.arena.context = context};
    Text text = {.context = context};
    const char *problem;
    const Source *source = source_decode(&arena, "fuzz.s", (const char *)bytes, length, &problem);
    AssemblyOptions options = choose_options(length);
    const Image *image = source ? assemble(&arena, &source, 1, &options, &diagnostics) : NULL;
    if (source && !image == !diagnostics.error_count)
        abort(); // there is an image or an error, never both or neither
    diagnostics_render(&diagnostics, &text);
    if (image && text_size(image) <= LARGEST_LISTED_TEXT) {
        listing_render(image, &text);
        run(context, image, &options, length);
    }
    text_release(&text);
    diagnostics_release(&diagnostics);
    arena_release(&arena);
    edit(bytes, length);
    return 0;
}
