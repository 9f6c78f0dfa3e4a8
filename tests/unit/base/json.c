#include <criterion/criterion.h>
#include <math.h>

#include "base/json.h"
#include "base/outline.h"

static Context suite_context;
static Arena arena = {.context = &suite_context};
static Text output = {.context = &suite_context};

static void release(void) {
    arena_release(&arena);
    text_release(&output);
}

TestSuite(json, .fini = release);

Test(json, commas_stand_between_values_only) {
    Json json = {.output = &output};
    json_open_object(&json, NULL);
    json_open_array(&json, "empty");
    json_close_array(&json);
    json_open_array(&json, "values");
    json_put_number(&json, NULL, INT64_MIN);
    json_put_boolean(&json, NULL, true);
    json_put_real(&json, NULL, 0.5);
    json_put_real(&json, NULL, INFINITY);
    json_put_string(&json, NULL, NULL);
    json_close_array(&json);
    json_close_object(&json);
    cr_expect_str_eq(output.bytes,
                     "{\"empty\": [], \"values\": [-9223372036854775808, true, 0.5, null, null]}");
}

Test(json, any_bytes_make_a_valid_string) {
    json_put_bytes(&(Json){.output = &output}, "\"", "a\0\xff\\\nz", 5);
    cr_expect_str_eq(output.bytes, "\"\\\"\": \"a\\u0000\ufffd\\\\\\n\"");
}

Test(json, an_outline_nests_its_children) {
    Outline *root = outline_create(&arena, SHAPE_OPERATOR, "+");
    outline_add(&arena, root, NULL, outline_create(&arena, SHAPE_LEAF, "a"));
    outline_add(&arena, root, NULL, outline_create(&arena, SHAPE_LEAF, "b"));
    outline_json(root, NULL, &(Json){.output = &output});
    cr_expect_str_eq(output.bytes, "{\"label\": \"+\", \"children\": [{\"label\": \"a\", "
                                   "\"children\": []}, {\"label\": \"b\", \"children\": []}]}");
}
