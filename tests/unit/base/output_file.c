#include "base/output_file.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static char folder[] = "/tmp/mlc-output-XXXXXX";
static Context suite_context;
static Arena arena = {.context = &suite_context};
static Diagnostics diagnostics = {.arena.context = &suite_context};

static void enter_folder(void) {
    cr_assert(mkdtemp(folder) && chdir(folder) == 0);
}

// The folder can only be removed if no temporary file was left in it.
static void remove_folder(void) {
    unlink("file");
    unlink("link");
    arena_release(&arena);
    diagnostics_release(&diagnostics);
    cr_expect_eq(rmdir(folder), 0);
}

TestSuite(output_file, .init = enter_folder, .fini = remove_folder);

Test(output_file, it_writes_through_a_link_and_keeps_the_mode) {
    cr_assert(output_file_write("file", "old text", 8, &diagnostics));
    cr_assert(chmod("file", 0600) == 0 && symlink("file", "link") == 0);
    cr_assert(output_file_write("link", "new", 3, &diagnostics));
    const char *problem;
    cr_expect_str_eq(source_read(&arena, "file", &problem)->text, "new");
    struct stat status;
    cr_expect(stat("file", &status) == 0 && (status.st_mode & 0777) == 0600);
}

Test(output_file, a_link_that_leads_nowhere_is_never_replaced) {
    struct stat status;
    cr_assert_eq(symlink("link", "link"), 0);
    cr_expect(!output_file_write("link", "text", 4, &diagnostics));
    cr_expect(lstat("link", &status) == 0 && S_ISLNK(status.st_mode));
    cr_assert(unlink("link") == 0 && symlink("file", "link") == 0);
    cr_expect(output_file_write("link", "text", 4, &diagnostics));
    cr_expect(lstat("link", &status) == 0 && S_ISLNK(status.st_mode));
    cr_expect(stat("file", &status) == 0 && status.st_size == 4);
}

Test(output_file, a_failure_is_reported) {
    cr_expect(!output_file_write("absent/file", "text", 4, &diagnostics));
    cr_expect(!output_file_write(".", "text", 4, &diagnostics));
    cr_expect_eq(diagnostics.error_count, 2);
}

Test(output_file, the_source_is_spared_under_any_name) {
    cr_assert(output_file_write("file", "text", 4, &diagnostics) && link("file", "link") == 0);
    cr_expect(!output_file_is_not_source("link", "file", &diagnostics));
    cr_expect(output_file_is_not_source("other", "file", &diagnostics));
    cr_expect_eq(diagnostics.error_count, 1);
}
