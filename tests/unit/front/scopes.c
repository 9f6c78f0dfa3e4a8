#include "compiler/front/scopes.h"

#include <criterion/criterion.h>

static Context suite_context;
static Arena arena = {.context = &suite_context};

static void release(void) {
    arena_release(&arena);
}

TestSuite(scopes, .fini = release);

Test(scopes, an_inner_name_hides_an_outer_one_until_its_scope_ends) {
    Scopes scopes = {.arena = &arena};
    cr_expect_null(scopes_declare(&scopes, "x", (Span){0}, "outer"));
    scopes_enter(&scopes);
    cr_expect_null(scopes_declare(&scopes, "x", (Span){0}, "inner"));
    cr_expect_str_eq(scopes_declare(&scopes, "x", (Span){0}, "again")->meaning, "inner");
    scopes_declare(&scopes, "total", (Span){0}, "local");
    cr_expect_str_eq(scopes_find(&scopes, "x")->meaning, "again");
    cr_expect_str_eq(scopes_suggest(&scopes, "totla")->name, "total");
    scopes_leave(&scopes);
    cr_expect_str_eq(scopes_find(&scopes, "x")->meaning, "outer");
    cr_expect_null(scopes_find(&scopes, "total"));
    cr_expect_null(scopes_suggest(&scopes, "totla"));
    cr_expect_str_eq(scopes_find_ended(&scopes, "total")->meaning, "local");
}
