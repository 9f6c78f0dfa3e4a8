#include <criterion/criterion.h>
#include <string.h>

#include "library/mlc.h"

static mlc_File file_of(const char *name, const char *text) {
    return (mlc_File){name, {text, strlen(text)}};
}

static void expect_layout(mlc_File file, mlc_Language language, const char *expected) {
    mlc_Context *context = mlc_context_create(NULL);
    mlc_Bytes formatted;
    cr_assert_eq(mlc_format(context, &file, language, &formatted), MLC_OK);
    cr_assert_eq(formatted.size, strlen(expected));
    cr_assert_str_eq(formatted.bytes, expected);
    mlc_context_destroy(context);
}

Test(format, the_suffix_gives_the_language_unless_it_is_named) {
    expect_layout(file_of("a.ml", "x:=1;\r\n y:=2"), MLC_LANGUAGE_UNKNOWN, "x := 1;\r\ny := 2\r\n");
    expect_layout(file_of("a.ml", "var x:=1 in x"), MLC_LANGUAGE_CTIGRE, "var x := 1 in x\n");
}

Test(format, a_syntax_error_is_refused_with_its_line) {
    mlc_Context *context = mlc_context_create(NULL);
    mlc_File wrong = file_of("a.ml", "x := 1;\ny := (2"), unknown = file_of("a.txt", "");
    mlc_Bytes formatted;
    cr_assert_eq(mlc_format(context, &wrong, MLC_LANGUAGE_UNKNOWN, &formatted), MLC_REFUSED);
    cr_assert(strstr(mlc_refusal(context), "line 2"));
    cr_assert_eq(formatted.size, 0);
    cr_assert_eq(mlc_format(context, &unknown, MLC_LANGUAGE_UNKNOWN, &formatted), MLC_REFUSED);
    mlc_context_destroy(context);
}
