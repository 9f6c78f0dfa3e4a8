// Reads the cases of an assignment.
#include <string.h>

#include "base/map.h"
#include "base/messages.h"
#include "library/marking/answers.h"
#include "library/marking/budgets.h"
#include "library/marking/call.h"
#include "library/marking/formal.h"

enum { USUAL_PICTURE_ADDRESS = 0x10010000, CASE_COUNT_LIMIT = 10000 };

static const CaseLimits USUAL_LIMITS = {
    .steps = 10000000, .output = 1 << 20, .heap = 64 << 20, .stack = 8 << 20};

static void read_limits(NodeReader *reader, const mlc_Node *node, CaseLimits *limits) {
    static const char *const keys[] = {"steps", "output", "heap", "stack", "seconds", NULL};
    enum { SIZE_LIMIT = 1 << 30, LEAST_STACK = 4 << 10, SECONDS_LIMIT = 86400 };
    if (!node_is_map_of(reader, node, keys))
        return;
    double seconds = 0;
    if (node_real(reader, node_find(node, "seconds"), 0.001, SECONDS_LIMIT, &seconds)) {
        limits->milliseconds = (uint64_t)(seconds * 1000 + 0.5);
        limits->steps = 0;
    }
    node_amount(reader, node_find(node, "steps"), 1, STEPS_LIMIT, &limits->steps);
    node_amount(reader, node_find(node, "output"), 1, SIZE_LIMIT, &limits->output);
    node_amount(reader, node_find(node, "heap"), 0, SIZE_LIMIT, &limits->heap);
    node_amount(reader, node_find(node, "stack"), LEAST_STACK, SIZE_LIMIT, &limits->stack);
}

// The keys that the top of the assignment has too, as defaults.
static void read_settings(NodeReader *reader, const mlc_Node *node, Exercise *exercise) {
    uint32_t match = exercise->output.match;
    node_choice(reader, node_find(node, "match"), TEXT_MATCH_NAMES, &match);
    exercise->output.match = match;
    node_real(reader, node_find(node, "tolerance"), 0, 1e9, &exercise->output.tolerance);
    read_limits(reader, node_find(node, "limits"), &exercise->limits);
}

// ---- Calls ----

static bool has_space(const Datum *datum) {
    FOR_EACH (item, &datum->items)
        if (has_space(item))
            return true;
    return datum->kind == DATUM_SPACE;
}

static bool read_expected(NodeReader *reader, const mlc_Node *node, Datum *datum) {
    return datum_read(reader, node, datum) &&
           (!has_space(datum) ||
            node_error(reader->assignment, node, "`space` is only for an argument"));
}

static const char *without_dollar(const mlc_Node *key) {
    return key->text.bytes + (*key->text.bytes == '$');
}

// A plain number that is expected in a float register has the precision of the arguments.
static bool has_double(const Data *data) {
    FOR_EACH (datum, data)
        if (datum->kind == DATUM_DOUBLE || has_double(&datum->items))
            return true;
    return false;
}

static void read_register(NodeReader *reader, const mlc_Node *key, Exercise *exercise) {
    ExpectedRegister expected = {.name = arena_format(reader->arena, "$%s", without_dollar(key))};
    int number = mlc_register_number(without_dollar(key), &expected.is_float);
    Datum *value = &expected.value;
    if (number < 0) {
        node_error(reader->assignment, key, "there is no register `%s`", expected.name);
        return;
    }
    expected.number = (uint32_t)number;
    if (expected.is_float && node_parse_real(key + 1, &value->real))
        *value = has_double(&exercise->arguments)
                     ? (Datum){DATUM_DOUBLE, .real = value->real}
                     : (Datum){DATUM_FLOAT, .real = (float)value->real};
    else if (!read_expected(reader, key + 1, value))
        return;
    if (value->kind == DATUM_DOUBLE && number % 2)
        node_error(reader->assignment, key, "a double starts in an even register");
    vector_push(reader->arena, &exercise->returns, expected);
}

static void read_returns(NodeReader *reader, const mlc_Node *node, Exercise *exercise) {
    if (!node || node_is_word(node, "any"))
        return;
    if (node->kind == MLC_NODE_MAP && !datum_names_type(node)) {
        FOR_EACH_KEY(key, node)
        read_register(reader, key, exercise);
        return;
    }
    Datum value;
    if (read_expected(reader, node, &value))
        vector_push(reader->arena, &exercise->returns, call_result(value));
}

// A plain list stands for items of the argument's own size.
static void read_argument_after(NodeReader *reader, const mlc_Node *key, Exercise *exercise) {
    int64_t index = 0;
    node_parse_integer(&(mlc_Node){MLC_NODE_PLAIN, .text = key->text}, &index);
    const Datum *argument =
        index < exercise->arguments.count ? &exercise->arguments.items[index] : NULL;
    if (!argument || !datum_is_block(argument)) {
        node_error(reader->assignment, key,
                   "argument %s is no list, string or space; the first argument is 0",
                   key->text.bytes);
        return;
    }
    ExpectedMemory expected = {.argument = (uint32_t)index};
    bool is_narrow = argument->kind == DATUM_BYTES || argument->kind == DATUM_HALVES;
    if (!(is_narrow && key[1].kind == MLC_NODE_LIST
              ? datum_read_list(reader, key + 1, argument->kind, &expected.value)
              : read_expected(reader, key + 1, &expected.value)))
        return;
    const Datum *value = &expected.value;
    uint64_t size = datum_is_block(value) ? datum_size(value) : value->kind == DATUM_DOUBLE ? 8 : 4;
    if (size > datum_size(argument))
        node_error(reader->assignment, key + 1, "this takes %llu bytes, and the argument has %llu",
                   (unsigned long long)size, (unsigned long long)datum_size(argument));
    vector_push(reader->arena, &exercise->after, expected);
}

static void read_after(NodeReader *reader, const mlc_Node *node, Exercise *exercise) {
    if (!node_is_map_of(reader, node, NULL))
        return;
    FOR_EACH_KEY(key, node) {
        ExpectedMemory expected = {.label = node_name(reader, key)};
        if (expected.label && !expected.label[strspn(expected.label, "0123456789")]) {
            read_argument_after(reader, key, exercise);
        } else if (expected.label && read_expected(reader, key + 1, &expected.value)) {
            assignment_require_assembly(reader->assignment, key);
            vector_push(reader->arena, &exercise->after, expected);
        }
    }
}

static void read_arguments(NodeReader *reader, const mlc_Node *node, Exercise *exercise) {
    Datum list;
    if (node && node->kind != MLC_NODE_LIST)
        node_error(reader->assignment, node, "expected a list, as in `[1, 2]`");
    else if (node && !exercise->label)
        exercise->command_line = node_names(reader, node);
    else if (node && datum_read(reader, node, &list))
        exercise->arguments = list.items;
    if (!call_fits(&exercise->arguments))
        node_error(reader->assignment, node,
                   "the arguments of a call may take %d MiB, in %d lists and strings",
                   CALL_BYTES_LIMIT >> 20, CALL_BLOCK_LIMIT);
}

static void read_call(NodeReader *reader, const mlc_Node *node, Exercise *exercise) {
    exercise->label = node_name(reader, node_find(node, "call"));
    exercise->status = exercise->label ? NO_EXIT : 0;
    if (exercise->label)
        assignment_require_assembly(reader->assignment, node_find(node, "call"));
    else if (node_find(node, "returns") && !node_find(node, "call"))
        node_error(reader->assignment, node_find(node, "returns") - 1, "`%s` needs `%s`", "returns",
                   "call");
    uint32_t errors = reader->assignment->diagnostics.error_count;
    read_arguments(reader, node_find(node, "args"), exercise);
    read_returns(reader, node_find(node, "returns"), exercise);
    if (reader->assignment->diagnostics.error_count == errors)
        read_after(reader, node_find(node, "after"), exercise);
}

// ---- Texts, files and pictures ----

static void read_output(NodeReader *reader, const mlc_Node *node, ExpectedText *output) {
    if (node_is_word(node, "any") || !node_contents(reader, node, &output->bytes) ||
        output->match != MATCH_REGEX)
        return;
    const char *problem;
    output->pattern = pattern_compile(reader->arena, output->bytes, &problem);
    if (!output->pattern)
        node_error(reader->assignment, node, "this regular expression is wrong: %s", problem);
}

// Names with their contents, or the names of the teacher's own files.
static FileList read_file_set(NodeReader *reader, const mlc_Node *node) {
    if (!node || node->kind != MLC_NODE_MAP)
        return node_files(reader, node);
    FileList files = {0};
    FOR_EACH_KEY(key, node) {
        mlc_File file = {.name = node_name(reader, key)};
        if (file.name && node_contents(reader, key + 1, &file.contents))
            vector_push(reader->arena, &files, file);
    }
    return files;
}

static void read_disk(NodeReader *reader, const mlc_Node *node, Exercise *exercise) {
    if (!node_is_map_of(reader, node, (const char *const[]){"read", "expected", NULL}))
        return;
    exercise->given_files = read_file_set(reader, node_find(node, "read"));
    exercise->expected_files = read_file_set(reader, node_find(node, "expected"));
    exercise->said |= node_find(node, "expected") ? SAYS_FILES : 0;
}

static void read_png(NodeReader *reader, const mlc_Node *node, ExpectedPicture *expected) {
    const mlc_File *file = node_is_scalar(node) ? node_file(reader, node) : NULL;
    mlc_Bytes bytes = file ? file->contents : (mlc_Bytes){0};
    if (!file && (node_is_scalar(node) || !node_contents(reader, node, &bytes)))
        return;
    PngPicture picture;
    const char *problem = png_decode(reader->arena, (const uint8_t *)bytes.bytes, bytes.size,
                                     MLC_DISPLAY_SIDE_LIMIT, &picture);
    if (problem)
        node_error(reader->assignment, node, "cannot read this picture: %s", problem);
    expected->width = picture.width;
    expected->height = picture.height;
    expected->pixels = picture.pixels;
}

static void read_picture_size(NodeReader *reader, const mlc_Node *node, ExpectedPicture *picture) {
    int64_t width = 0, height = 0;
    node_integer(reader, node_find(node, "width"), 1, MLC_DISPLAY_SIDE_LIMIT, &width);
    node_integer(reader, node_find(node, "height"), 1, MLC_DISPLAY_SIDE_LIMIT, &height);
    picture->width = (uint32_t)width;
    picture->height = (uint32_t)height;
}

static void read_picture(NodeReader *reader, const mlc_Node *node, ExpectedPicture *picture) {
    static const char *const keys[] = {"picture", "address", "width", "height", NULL};
    picture->address = USUAL_PICTURE_ADDRESS;
    if (node && node_is_scalar(node))
        return read_png(reader, node, picture);
    if (!node_is_map_of(reader, node, keys))
        return;
    const mlc_Node *address = node_find(node, "address"), *png = node_find(node, "picture");
    int64_t number = picture->address;
    if (address && !node_parse_integer(address, &number))
        picture->label = node_name(reader, address);
    else if (node_integer(reader, address, 0, UINT32_MAX, &number))
        picture->address = (uint32_t)number;
    int sides = (node_find(node, "width") != NULL) + (node_find(node, "height") != NULL);
    if (png && sides == 0)
        read_png(reader, png, picture);
    else if (!png && sides == 2 && reader->assignment->reference.count)
        read_picture_size(reader, node, picture);
    else
        node_error(reader->assignment, node,
                   "a bitmap has a `picture`; or else, with a reference, a `width` and a `height`");
}

// ---- Whole cases ----

static void read_compilation(NodeReader *reader, const mlc_Node *node, Exercise *exercise) {
    mlc_Assignment *assignment = reader->assignment;
    if (!node_find(node, "program"))
        node_error(assignment, node, "the key `%s` is missing", "program");
    exercise->program = node_file(reader, node_find(node, "program"));
    node_boolean(reader, node_find(node, "refused"), &exercise->is_refused);
    const mlc_Node *cycles = node_find(node, "cycles");
    if (!node_is_map_of(reader, cycles, (const char *const[]){"full", "none", NULL}))
        return;
    if (!node_find(cycles, "full"))
        node_error(assignment, cycles, "the key `%s` is missing", "full");
    node_real(reader, node_find(cycles, "full"), 0.01, 1e6, &exercise->full_ratio);
    exercise->zero_ratio = exercise->full_ratio;
    node_real(reader, node_find(cycles, "none"), exercise->full_ratio, 1e6, &exercise->zero_ratio);
}

static void read_run(NodeReader *reader, const mlc_Node *node, Exercise *exercise) {
    // In the order of the CaseSayings.
    static const char *const sayings[] = {"returns", "after", "output", "status"};
    for (uint32_t index = 0; index < COUNT_OF(sayings); index++)
        exercise->said |= node_find(node, sayings[index]) ? 1U << index : 0;
    read_settings(reader, node, exercise);
    read_call(reader, node, exercise);
    node_contents(reader, node_find(node, "input"), &exercise->input);
    read_output(reader, node_find(node, "output"), &exercise->output);
    int64_t status = 0;
    if (node_integer(reader, node_find(node, "status"), 0, UINT8_MAX, &status))
        exercise->status = (int)status;
    read_disk(reader, node_find(node, "files"), exercise);
    read_picture(reader, node_find(node, "bitmap"), &exercise->picture);
    exercise->budgets = budgets_read(reader, node_find(node, "at-most"));
}

static void read_program_case(NodeReader *reader, const mlc_Node *node, Exercise *exercise) {
#define COMMON_KEYS                                                                                \
    "name", "points", "hidden", "input", "output", "match", "tolerance", "status", "limits",       \
        "at-most"
    static const char *const keys[] = {COMMON_KEYS, "call",  "args",   "returns",
                                       "after",     "files", "bitmap", NULL};
    static const char *const compiler_keys[] = {COMMON_KEYS, "program", "refused", "cycles", NULL};
    mlc_Assignment *assignment = reader->assignment;
    bool is_compiled = assignment->kind == WORK_COMPILER;
    bool are_keys_known = node_is_map_of(reader, node, is_compiled ? compiler_keys : keys);
    read_run(reader, node, exercise);
    if (is_compiled)
        read_compilation(reader, node, exercise);
    else if (are_keys_known && !exercise->said && !node_find(node, "bitmap") &&
             !node_find(assignment->tree, "reference"))
        node_warning(
            assignment, node,
            _(reader->arena->context, "this case expects nothing, and there is no reference"));
}

static void read_case(NodeReader *reader, const mlc_Node *node, Exercise exercise, Map *names) {
    mlc_Assignment *assignment = reader->assignment;
    if (!node_is_map_of(reader, node, NULL))
        return;
    exercise.node = node;
    exercise.name = node_name(reader, node_find(node, "name"))
                        ?: arena_format(reader->arena, "%u", assignment->cases.count + 1);
    if (map_get_name(names, exercise.name))
        node_error(assignment, node_find(node, "name") ?: node, "two cases are named `%s`",
                   exercise.name);
    map_put_name(reader->arena, names, exercise.name, assignment);
    node_points(reader, node_find(node, "points"), &exercise.points);
    node_boolean(reader, node_find(node, "hidden"), &exercise.is_hidden);
    reader->is_public = !exercise.is_hidden;
    if (assignment->kind == WORK_ANSWER)
        answers_read_case(reader, node, &exercise);
    else if (assignment->kind > WORK_COMPILER)
        formal_read_case(reader, node, &exercise);
    else
        read_program_case(reader, node, &exercise);
    vector_push(reader->arena, &assignment->cases, exercise);
}

void cases_read(NodeReader *reader, const mlc_Node *tree) {
    const mlc_Node *cases = node_find(tree, "cases");
    if (!cases || cases->kind != MLC_NODE_LIST || cases->items.count - 1 >= CASE_COUNT_LIMIT) {
        node_error(reader->assignment, cases ?: tree,
                   "an assignment has `cases`: a list of 1 to %d", CASE_COUNT_LIMIT);
        return;
    }
    Exercise usual = {.points = ONE_POINT, .limits = USUAL_LIMITS};
    read_settings(reader, tree, &usual);
    Map names = {0};
    FOR_EACH (node, &cases->items)
        read_case(reader, node, usual, &names);
}
