#include "base/host/host.h"

#include <criterion/criterion.h>
#include <locale.h>
#include <stdlib.h>

typedef struct {
    HostProtection *innermost;
    bool has_inner_ended, has_gone_on;
} Nest;

static void escape(void *argument) {
    host_escape(((Nest *)argument)->innermost);
}

static void escape_twice(void *argument) {
    Nest *nest = argument;
    nest->has_inner_ended = host_protect(&nest->innermost, escape, nest);
    nest->has_gone_on = true;
    escape(nest);
}

Test(host, an_escape_ends_only_the_innermost_job) {
    Nest nest = {0};
    cr_assert_not(host_protect(&nest.innermost, escape_twice, &nest));
    cr_assert(!nest.has_inner_ended && nest.has_gone_on && !nest.innermost);
}

static void note_character_size(void *size) {
    *(size_t *)size = MB_CUR_MAX;
}

// This is the one other locale that every system has.
Test(host, a_job_runs_in_the_c_locale) {
    cr_assert_not_null(setlocale(LC_ALL, "C.UTF-8"));
    size_t size = 0;
    cr_assert(host_protect(&(HostProtection *){NULL}, note_character_size, &size));
    cr_assert(size == 1 && MB_CUR_MAX > 1);
}

Test(host, removing_a_folder_follows_no_link) {
    char kept[HOST_PATH_SIZE], removed[HOST_PATH_SIZE];
    cr_assert(host_make_scratch_folder(kept) && host_make_scratch_folder(removed));
    HostProcessResult made = host_process_run(&(HostProcessRequest){
        .shell_command = "mkdir -p a/b \"$1/inner\" && touch a/b/c && ln -s \"$1\" a/link",
        .words = (const char *[]){kept, NULL},
        .directory = removed,
        .timeout_milliseconds = 60000});
    cr_assert(made.ending == HOST_PROCESS_EXITED && made.code == 0);
    host_process_release(&made);
    host_remove_folder(removed);
    cr_assert_not(host_exists(removed));
    cr_assert_not(host_remove(kept), "it still holds a folder");
    host_remove_folder(kept);
}

Test(host, a_setting_replaces_the_inherited_one) {
    setenv("COLOUR", "red", true);
    setenv("COLOURS", "many", true);
    HostProcessResult result = host_process_run(
        &(HostProcessRequest){.words = (const char *[]){"printenv", "COLOUR", "COLOURS", NULL},
                              .settings = (const char *[]){"COLOUR=blue", NULL},
                              .timeout_milliseconds = 60000,
                              .output_limit = 100});
    cr_assert_str_eq(result.output.bytes, "blue\nmany\n");
    host_process_release(&result);
}
