// Line editing, by libedit. It is loaded when first needed: linking it, and the libraries behind
// it, would slow the start of every run. A host without its header gets the last part of this file.
#include "base/host/host.h"

#if __has_include(<histedit.h>) && __has_include(<dlfcn.h>)

#include <dlfcn.h>
#include <histedit.h>
#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

enum { HISTORY_SIZE = 1000 };

// clang-format off
#define FUNCTIONS(X)                                                                               \
    X(el_init) X(el_end) X(el_set) X(el_wset) X(el_get) X(el_gets) X(el_line)                      \
    X(el_insertstr) X(el_reset) X(history_init) X(history_end) X(history)
// clang-format on

// libedit calls back with nothing but its EditLine, and cannot be asked for more without its own
// functions. So this table, which never changes once it is filled, is global.
static struct {
// NOLINTNEXTLINE(bugprone-macro-parentheses): a declared name cannot stand in parentheses.
#define X(function) __typeof__(function) *function;
    FUNCTIONS(X)
#undef X
} libedit;

struct HostEditor {
    EditLine *line;
    History *history;
    locale_t locale; // in use only while libedit runs; may be NULL
    const char *prompt;
    HostCompleter *completer;
    void *argument;
    bool is_cancelled; // by Ctrl-C
};

static bool load_libedit(void) {
    static const char *const files[] = {"libedit.so.2", "libedit.so.0", "libedit.so",
                                        "libedit.3.dylib", NULL};
    for (const char *const *file = files; *file; file++) {
        void *library = dlopen(*file, RTLD_NOW);
#define X(function) &&(libedit.function = dlsym(library, #function))
        if (library FUNCTIONS(X))
            return true;
#undef X
    }
    return false;
}

static HostEditor *editor_of(EditLine *line) {
    HostEditor *editor;
    libedit.el_get(line, EL_CLIENTDATA, &editor);
    return editor;
}

static char *prompt_of(EditLine *line) {
    return (char *)editor_of(line)->prompt;
}

static unsigned char complete(EditLine *line, wint_t key) {
    (void)key;
    const HostEditor *editor = editor_of(line);
    const LineInfo *typed = libedit.el_line(line);
    HostCompletion completion =
        editor->completer(editor->argument, typed->buffer, (size_t)(typed->cursor - typed->buffer));
    if (completion.has_printed)
        return CC_REDISPLAY;
    if (!completion.addition)
        return CC_ERROR;
    libedit.el_insertstr(line, completion.addition);
    return CC_REFRESH;
}

static unsigned char cancel(EditLine *line, wint_t key) {
    (void)key;
    editor_of(line)->is_cancelled = true;
    return CC_EOF;
}

static void bind_keys(EditLine *line) {
    // `el_set` would leak its copies of these strings.
    libedit.el_wset(line, EL_ADDFN, L"complete", L"complete a word", complete);
    libedit.el_wset(line, EL_ADDFN, L"cancel", L"drop the line", cancel);
    libedit.el_set(line, EL_BIND, "^I", "complete", NULL);
    libedit.el_set(line, EL_BIND, "^R", "em-inc-search-prev", NULL);
    libedit.el_set(line, EL_BIND, "^W", "ed-delete-prev-word", NULL);
    libedit.el_set(line, EL_BIND, "\033[3~", "ed-delete-next-char", NULL);
    // While a line is edited Ctrl-C is a key: as a signal, it would be lost between two reads.
    libedit.el_set(line, EL_SETTY, "-d", "-intr", "intr=", NULL);
    libedit.el_set(line, EL_BIND, "^C", "cancel", NULL);
}

static void configure(HostEditor *editor) {
    HistEvent event;
    libedit.history(editor->history, &event, H_SETSIZE, HISTORY_SIZE);
    libedit.history(editor->history, &event, H_SETUNIQUE, 1);
    libedit.el_set(editor->line, EL_CLIENTDATA, editor);
    libedit.el_set(editor->line, EL_PROMPT, prompt_of);
    libedit.el_set(editor->line, EL_EDITOR, "emacs");
    libedit.el_set(editor->line, EL_SIGNAL, 1);
    libedit.el_set(editor->line, EL_HIST, libedit.history, editor->history);
    bind_keys(editor->line);
}

// Names may have accents, which libedit takes only under a UTF-8 locale.
static locale_t utf8_locale(void) {
    locale_t locale = newlocale(LC_CTYPE_MASK, "", NULL);
    if (locale && strcmp(nl_langinfo_l(CODESET, locale), "UTF-8") == 0)
        return locale;
    return newlocale(LC_CTYPE_MASK, "C.UTF-8", locale) ?: locale;
}

HostEditor *host_editor_open(const char *prompt, HostCompleter *completer, void *argument) {
    bool is_possible =
        host_is_terminal(HOST_INPUT) && host_is_terminal(HOST_OUTPUT) && load_libedit();
    HostEditor *editor = is_possible ? malloc(sizeof *editor) : NULL;
    if (!editor)
        return NULL;
    locale_t locale = utf8_locale(), outer = uselocale(locale);
    *editor = (HostEditor){.line = libedit.el_init("mips-sim", stdin, stdout, stderr),
                           .history = libedit.history_init(),
                           .locale = locale,
                           .prompt = prompt,
                           .completer = completer,
                           .argument = argument};
    bool is_made = editor->line && editor->history;
    if (is_made)
        configure(editor);
    uselocale(outer);
    if (!is_made)
        host_editor_close(editor);
    return is_made ? editor : NULL;
}

void host_editor_close(HostEditor *editor) {
    if (editor->line)
        libedit.el_end(editor->line);
    if (editor->history)
        libedit.history_end(editor->history);
    if (editor->locale)
        freelocale(editor->locale);
    free(editor);
}

static const char *read_line(HostEditor *editor) {
    int count;
    char *typed = (char *)libedit.el_gets(editor->line, &count);
    if (!typed) {
        libedit.el_reset(editor->line);
        return NULL;
    }
    typed[strcspn(typed, "\n")] = '\0';
    HistEvent event;
    if (*typed)
        libedit.history(editor->history, &event, H_ENTER, typed);
    return typed;
}

const char *host_editor_read(HostEditor *editor, bool *is_cancelled) {
    editor->is_cancelled = false;
    locale_t outer = uselocale(editor->locale);
    const char *typed = read_line(editor);
    uselocale(outer);
    *is_cancelled = editor->is_cancelled;
    return typed;
}

#else

HostEditor *host_editor_open(const char *prompt, HostCompleter *completer, void *argument) {
    (void)prompt, (void)completer, (void)argument;
    return NULL;
}

void host_editor_close(HostEditor *editor) {
    (void)editor;
}

const char *host_editor_read(HostEditor *editor, bool *is_cancelled) {
    (void)editor;
    *is_cancelled = false;
    return NULL;
}

#endif
