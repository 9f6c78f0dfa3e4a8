// The files travel in the fragment of a link. A system's opener drops the fragment of a file's
// address, and a command line is short, so the browser is given a small file that leads to the
// link.
#include "tools/mlc/web_command.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/host/host.h"
#include "base/messages.h"
#include "base/output_file.h"
#include "base/status.h"
#include "tools/common/option_reader.h"
#include "tools/mlc/files.h"
#include "tools/mlc/paths.h"
#include "tools/mlc/web_link.h"

// A browser reads a redirection after `mlc` has ended, so it is a later run that removes it.
enum { REDIRECTION_SECONDS = 600 };
#define REDIRECTION_PREFIX "open-"

static const OptionRow HELP_OPTION = {"help", NULL, 'h', 0, N_("show this help")};

typedef struct {
    bool asks_for_help;
    VECTOR(const char *) files;
    const char *page;   // what the browser is to show
    const char *folder; // where it can read what we write
    Diagnostics diagnostics;
    Arena arena;
} Opener;

static bool read_options(Opener *opener, Words words) {
    OptionReader reader = {.arena = &opener->arena, .words = words};
    option_reader_add(&reader, &HELP_OPTION, 1, 0);
    for (WordKind kind; (kind = option_reader_next(&reader)) != WORD_END;) {
        if (kind == WORD_OPERAND)
            vector_push(&opener->arena, &opener->files, reader.word);
        else if (kind == WORD_OPTION)
            opener->asks_for_help = true;
        else
            return false;
    }
    while (reader.words.next < reader.words.end)
        vector_push(&opener->arena, &opener->files, *reader.words.next++);
    return true;
}

static void print_help(Context *context) {
    Text help = {.context = context};
    text_say(&help, "Usage: mlc web [FILE...]\n"
                    "Opens the page, with an editor and a debugger, in your browser.\n"
                    "It gets a copy of each FILE. The variable BROWSER may name the browser.\n\n");
    option_table_help(&HELP_OPTION, 1, &help);
    fputs(text_string(&help), stdout);
    text_release(&help);
}

static bool find_page(Opener *opener) {
    // From the program's folder: once installed, and in a build.
    static const char *const places[] = {"../share/mlc/mlc.html", "../web/mlc.html"};
    Arena *arena = &opener->arena;
    char started[HOST_PATH_SIZE], program[HOST_PATH_SIZE], page[HOST_PATH_SIZE];
    bool has_place = host_own_program(started) && host_resolve_path(started, program);
    for (size_t index = 0; has_place && index < sizeof places / sizeof *places; index++)
        if (host_resolve_path(path_join(arena, path_folder(arena, program), places[index]), page)) {
            opener->page = arena_format(arena, "%s", page);
            return true;
        }
    report_file_error(&opener->diagnostics, "mlc",
                      "the page was not built; in the sources, run `make bootstrap web`, and then "
                      "`make install` if you use an installed mlc");
    return false;
}

static bool report_system_error(Opener *opener, const char *path, int error) {
    report_file_error(&opener->diagnostics, path, "cannot prepare the page for the browser: %s",
                      _(opener->arena.context, host_error_text(error)));
    return false;
}

// Always to the same path, by which a browser finds the work that it has stored.
static bool copy_page(Opener *opener) {
    Text page = {.context = opener->arena.context};
    const char *copy = path_join(&opener->arena, opener->folder, "mlc.html");
    bool is_copied = file_read(opener->page, &page)
                         ? output_file_write(copy, page.bytes, page.length, &opener->diagnostics)
                         : report_system_error(opener, opener->page, errno);
    text_release(&page);
    opener->page = copy;
    return is_copied;
}

static int64_t seconds_now(void) {
    return host_nanoseconds_since_1970() / 1000000000;
}

static void remove_old_redirections(Opener *opener) {
    HostFolder *folder = host_folder_open(opener->folder);
    if (!folder)
        return;
    size_t length = strlen(REDIRECTION_PREFIX);
    for (const char *name; (name = host_folder_next(folder));) {
        int64_t made =
            strncmp(name, REDIRECTION_PREFIX, length) == 0 ? strtoll(name + length, NULL, 10) : 0;
        if (made > 0 && made < seconds_now() - REDIRECTION_SECONDS)
            host_remove(path_join(&opener->arena, opener->folder, name));
    }
    host_folder_close(folder);
}

static bool prepare_folder(Opener *opener) {
    char folder[HOST_PATH_SIZE] = "";
    bool is_confined = false;
    if (!host_make_browser_folder(folder, &is_confined))
        return (!is_confined && !opener->files.count) ||
               report_system_error(opener, *folder ? folder : "mlc", errno);
    opener->folder = arena_format(&opener->arena, "%s", folder);
    remove_old_redirections(opener);
    return !is_confined || copy_page(opener);
}

static bool write_redirection(Opener *opener) {
    Arena *arena = &opener->arena;
    Text link = {.context = arena->context};
    link_append_address(&link, opener->page);
    bool is_whole =
        link_append_files(&link, opener->files.items, opener->files.count, &opener->diagnostics);
    const char *html = arena_format(arena,
                                    "<!doctype html>\n<title>mlc</title>\n"
                                    "<meta http-equiv=\"refresh\" content=\"0; url=%s\">\n",
                                    text_string(&link));
    text_release(&link);
    opener->page = arena_format(arena, "%s/" REDIRECTION_PREFIX "%" PRId64 "-%" PRIu32 ".html",
                                opener->folder, seconds_now(), host_process_number());
    return is_whole && output_file_write(opener->page, html, strlen(html), &opener->diagnostics);
}

static bool open_page(Opener *opener) {
    if (!find_page(opener) || !prepare_folder(opener) ||
        (opener->files.count && !write_redirection(opener)))
        return false;
    if (host_open_in_browser(opener->page))
        return true;
    report_file_error(&opener->diagnostics, "mlc",
                      "no browser could be started; name one in the variable BROWSER, or open "
                      "this file yourself: %s",
                      opener->page);
    return false;
}

int web_command(Context *context, int argc, char **argv) {
    Opener opener = {.arena.context = context, .diagnostics.arena.context = context};
    Text problem = {.context = context};
    Status status = STATUS_SUCCESS;
    if (!read_options(&opener, (Words){argv + 1, argv + argc, &problem})) {
        fprintf(stderr, "mlc: %s: %s\n%s\n", _(context, "error"), text_string(&problem),
                _(context, "`mlc web --help` lists the options."));
        status = STATUS_USAGE;
    } else if (opener.asks_for_help) {
        print_help(context);
    } else if (!open_page(&opener)) {
        status = STATUS_ERROR;
    }
    diagnostics_print(&opener.diagnostics, stderr);
    text_release(&problem);
    diagnostics_release(&opener.diagnostics);
    arena_release(&opener.arena);
    return status;
}
