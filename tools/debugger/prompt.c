#include "tools/debugger/prompt.h"

#include <stdio.h>
#include <string.h>

#include "base/host/host.h"
#include "tools/debugger/completion.h"

enum { CHOICES_SHOWN = 100, CHOICES_WIDTH = 78, LONGEST_LINE = 1 << 16 };

struct Prompt {
    HostEditor *editor; // NULL if lines are read plainly
    SharedInput *input;
};

static void show_choices(const CommandWords *words) {
    size_t width = CHOICES_WIDTH;
    for (uint32_t i = 0; i < MINIMUM(words->count, CHOICES_SHOWN); i++) {
        size_t length = strlen(words->items[i]) + 2;
        width = width + length > CHOICES_WIDTH ? length : width + length;
        printf("%s%s  ", width == length ? "\n" : "", words->items[i]);
    }
    puts(words->count > CHOICES_SHOWN ? "..." : "");
}

static HostCompletion complete(void *session, const char *line, size_t length) {
    Completion completion = completion_find(session, line, length);
    if (completion.choices.count > 1 && !*completion.addition) {
        show_choices(&completion.choices);
        return (HostCompletion){.has_printed = true};
    }
    return (HostCompletion){.addition = completion.choices.count > 0 ? completion.addition : NULL};
}

Prompt *prompt_create(Session *session) {
    Prompt *prompt = memory_allocate(session->context, sizeof *prompt);
    prompt->editor = host_editor_open(PROMPT, complete, session);
    prompt->input = &session->io->input;
    return prompt;
}

void prompt_destroy(Prompt *prompt) {
    if (prompt->editor)
        host_editor_close(prompt->editor);
    memory_release(prompt);
}

static bool read_edited(Prompt *prompt, Text *line, bool *is_cancelled) {
    const char *typed = host_editor_read(prompt->editor, is_cancelled);
    if (typed)
        text_append(line, typed);
    return typed;
}

static bool read_plain(Prompt *prompt, Text *line) {
    if (host_is_terminal(HOST_INPUT))
        fputs(PROMPT, stderr);
    int byte;
    while ((byte = shared_input_line_byte(prompt->input)) > 0 && byte != '\n')
        if (line->length < LONGEST_LINE)
            text_append_character(line, (char)byte);
    return byte == '\n' || (byte == SHARED_END && line->length > 0);
}

bool prompt_read(Prompt *prompt, Text *line) {
    for (;;) {
        bool is_cancelled = false;
        host_clear_interrupt();
        text_truncate(line, 0);
        if (prompt->editor ? read_edited(prompt, line, &is_cancelled) : read_plain(prompt, line))
            return true;
        if (host_is_terminal(HOST_INPUT))
            fputc('\n', stderr);
        if (!is_cancelled && !host_is_interrupted())
            return false;
    }
}
