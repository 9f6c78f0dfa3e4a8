#include "mips-sim/debug/debugger/prompt.h"

#include <histedit.h>
#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>

#include "base/host/host.h"
#include "mips-sim/debug/debugger/completion.h"
#include "mips-sim/debug/debugger/interrupt.h"
#include "mips-sim/debug/library.h"

enum { HISTORY_SIZE = 1000, CHOICES_SHOWN = 100, CHOICES_WIDTH = 78, LONGEST_LINE = 1 << 16 };

// clang-format off
#define FUNCTIONS(X)                                                                               \
    X(el_init) X(el_end) X(el_set) X(el_wset) X(el_get) X(el_gets) X(el_line)                      \
    X(el_insertstr) X(el_reset) X(history_init) X(history_end) X(history)
// clang-format on

typedef struct {
    FUNCTIONS(LIBRARY_MEMBER)
} Libedit;

// libedit calls back with nothing but its EditLine, and cannot be asked for more without its own
// functions. So this table, which never changes once it is filled, is the process's.
static Libedit libedit;

struct Prompt {
    Session *session;
    EditLine *editor; // NULL if lines are read plainly
    History *history;
    bool is_cancelled; // by Ctrl-C
};

static char *prompt_text(EditLine *editor) {
    (void)editor;
    return PROMPT;
}

static void show_choices(const Names *words) {
    size_t width = CHOICES_WIDTH;
    for (uint32_t i = 0; i < MINIMUM(words->count, CHOICES_SHOWN); i++) {
        size_t length = strlen(words->items[i]) + 2;
        width = width + length > CHOICES_WIDTH ? length : width + length;
        printf("%s%s  ", width == length ? "\n" : "", words->items[i]);
    }
    puts(words->count > CHOICES_SHOWN ? "..." : "");
}

static Prompt *prompt_of(EditLine *editor) {
    Prompt *prompt;
    libedit.el_get(editor, EL_CLIENTDATA, &prompt);
    return prompt;
}

static unsigned char complete(EditLine *editor, wint_t key) {
    (void)key;
    const LineInfo *line = libedit.el_line(editor);
    Completion completion =
        completion_find(prompt_of(editor)->session, line->buffer, line->cursor - line->buffer);
    if (completion.choices.count > 1 && !*completion.addition) {
        show_choices(&completion.choices);
        return CC_REDISPLAY;
    }
    libedit.el_insertstr(editor, completion.addition);
    return completion.choices.count > 0 ? CC_REFRESH : CC_ERROR;
}

static unsigned char cancel(EditLine *editor, wint_t key) {
    (void)key;
    prompt_of(editor)->is_cancelled = true;
    return CC_EOF;
}

static void bind_keys(EditLine *editor) {
    // `el_set` would leak its copies of these strings.
    libedit.el_wset(editor, EL_ADDFN, L"complete", L"complete a word", complete);
    libedit.el_wset(editor, EL_ADDFN, L"cancel", L"drop the line", cancel);
    libedit.el_set(editor, EL_BIND, "^I", "complete", NULL);
    libedit.el_set(editor, EL_BIND, "^R", "em-inc-search-prev", NULL);
    libedit.el_set(editor, EL_BIND, "^W", "ed-delete-prev-word", NULL);
    libedit.el_set(editor, EL_BIND, "\033[3~", "ed-delete-next-char", NULL);
    // While a line is edited Ctrl-C is a key: as a signal, it would be lost between two reads.
    libedit.el_set(editor, EL_SETTY, "-d", "-intr", "intr=", NULL);
    libedit.el_set(editor, EL_BIND, "^C", "cancel", NULL);
}

static void start_editor(Prompt *prompt) {
    // Names may have accents, which libedit takes only under a UTF-8 locale.
    if (!setlocale(LC_CTYPE, "") || strcmp(nl_langinfo(CODESET), "UTF-8") != 0)
        setlocale(LC_CTYPE, "C.UTF-8");
    EditLine *editor = prompt->editor = libedit.el_init("mips-sim", stdin, stdout, stderr);
    prompt->history = libedit.history_init();
    if (!editor || !prompt->history)
        context_out_of_memory(prompt->session->context);
    HistEvent event;
    libedit.history(prompt->history, &event, H_SETSIZE, HISTORY_SIZE);
    libedit.history(prompt->history, &event, H_SETUNIQUE, 1);
    libedit.el_set(editor, EL_CLIENTDATA, prompt);
    libedit.el_set(editor, EL_PROMPT, prompt_text);
    libedit.el_set(editor, EL_EDITOR, "emacs");
    libedit.el_set(editor, EL_SIGNAL, 1);
    libedit.el_set(editor, EL_HIST, libedit.history, prompt->history);
    bind_keys(editor);
}

Prompt *prompt_create(Session *session) {
    static const char *const files[] = {"libedit.so.2", "libedit.so.0", "libedit.so", NULL};
    static const char *const names[] = {FUNCTIONS(LIBRARY_NAME) NULL};
    Prompt *prompt = memory_allocate(session->context, sizeof *prompt);
    prompt->session = session;
    if (host_is_terminal(HOST_INPUT) && host_is_terminal(HOST_OUTPUT) &&
        library_load(files, names, &libedit))
        start_editor(prompt);
    return prompt;
}

void prompt_destroy(Prompt *prompt) {
    if (prompt->editor) {
        libedit.el_end(prompt->editor);
        libedit.history_end(prompt->history);
    }
    memory_release(prompt);
}

static bool read_edited(Prompt *prompt, Text *line) {
    int count;
    const char *typed = libedit.el_gets(prompt->editor, &count);
    if (!typed) {
        libedit.el_reset(prompt->editor);
        return false;
    }
    text_append_bytes(line, typed, strcspn(typed, "\n"));
    HistEvent event;
    if (line->length > 0)
        libedit.history(prompt->history, &event, H_ENTER, text_string(line));
    return true;
}

static bool read_plain(Text *line) {
    if (host_is_terminal(HOST_INPUT))
        fputs(PROMPT, stderr);
    int byte;
    while ((byte = interruptible_read(true)) > 0 && byte != '\n')
        if (line->length < LONGEST_LINE)
            text_append_character(line, (char)byte);
    return byte == '\n' || (byte == INPUT_END && line->length > 0);
}

bool prompt_read(Prompt *prompt, Text *line) {
    for (;;) {
        prompt->is_cancelled = false;
        host_clear_interrupt();
        text_truncate(line, 0);
        if (prompt->editor ? read_edited(prompt, line) : read_plain(line))
            return true;
        if (host_is_terminal(HOST_INPUT))
            fputc('\n', stderr);
        if (!prompt->is_cancelled && !host_is_interrupted())
            return false;
    }
}
