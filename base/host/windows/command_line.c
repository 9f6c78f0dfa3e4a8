#include "base/host/windows/command_line.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include "base/host/capture.h"

// The parameters of a shell command travel in the environment, so the shell never parses them.
#define PARAMETER "MLC_PARAMETER_"

const char *host_shell_parameter(uint32_t number) {
    return number == 1 ? "\"%" PARAMETER "1%\"" : "\"%" PARAMETER "2%\"";
}

typedef struct {
    HostCapture units;
    bool has_failed;
} WideText;

static void append_units(WideText *text, const wchar_t *units, size_t count) {
    text->has_failed |= !capture_append(&text->units, (const char *)units, count * sizeof *units);
}

static void append(WideText *text, const char *utf8, size_t length) {
    wchar_t *units = malloc((length + 1) * sizeof *units);
    text->has_failed |= !units;
    if (units)
        append_units(
            text, units,
            (size_t)MultiByteToWideChar(CP_UTF8, 0, utf8, (int)length, units, (int)length));
    free(units);
}

static void append_string(WideText *text, const char *utf8) {
    append(text, utf8, strlen(utf8));
}

static void end_string(WideText *text) {
    append_units(text, L"", 1);
}

static wchar_t *finish(WideText *text) {
    end_string(text);
    if (!text->has_failed)
        return (wchar_t *)text->units.bytes;
    free(text->units.bytes);
    return NULL;
}

// The C library's rule: a quote is escaped by a backslash, and backslashes are doubled only where a
// quote follows them.
static void append_word(WideText *line, const char *word) {
    append_string(line, "\"");
    while (*word) {
        size_t backslashes = strspn(word, "\\");
        size_t length = backslashes ?: *word == '"' ? 1 : strcspn(word, "\\\"");
        if (*word == '"')
            append_string(line, "\\");
        if (backslashes && (word[length] == '"' || !word[length]))
            append(line, word, length);
        append(line, word, length);
        word += length;
    }
    append_string(line, "\"");
}

// With /s, the shell drops the outer quotes and takes the rest as it is.
static void append_shell(WideText *line, const char *command) {
    wchar_t system[MAX_PATH];
    append_string(line, "\"");
    append_units(line, system, GetSystemDirectoryW(system, MAX_PATH));
    append_string(line, "\\cmd.exe\" /d /v:off /s /c \"");
    append_string(line, command);
    append_string(line, "\"");
}

wchar_t *make_command_line(const HostProcessRequest *request) {
    WideText line = {0};
    if (request->shell_command)
        append_shell(&line, request->shell_command);
    else
        for (const char *const *word = request->words; *word; word++) {
            append_string(&line, word == request->words ? "" : " ");
            append_word(&line, *word);
        }
    return finish(&line);
}

// The shell's own commands take a `/` for the start of an option.
static void append_parameter(WideText *block, size_t number, const char *value) {
    char name[sizeof PARAMETER "18446744073709551615="];
    snprintf(name, sizeof name, PARAMETER "%zu=", number);
    append_string(block, name);
    for (size_t length; value[length = strcspn(value, "/")]; value += length + 1) {
        append(block, value, length);
        append_string(block, "\\");
    }
    append_string(block, value);
    end_string(block);
}

static bool is_set(const WideText *block, size_t size, const wchar_t *setting) {
    const wchar_t *each = (const wchar_t *)block->units.bytes;
    for (size_t at = 0; at < size / sizeof *each; at += wcslen(each + at) + 1)
        if (_wcsnicmp(each + at, setting, wcscspn(setting, L"=") + 1) == 0)
            return true;
    return false;
}

wchar_t *make_environment(const HostProcessRequest *request) {
    WideText block = {0};
    for (const char *const *setting = request->settings; setting && *setting; setting++) {
        append_string(&block, *setting);
        end_string(&block);
    }
    for (size_t index = 0; request->shell_command && request->words[index]; index++)
        append_parameter(&block, index + 1, request->words[index]);
    size_t own_size = block.has_failed ? 0 : block.units.length;
    wchar_t *inherited = GetEnvironmentStringsW();
    for (const wchar_t *each = inherited; each && *each; each += wcslen(each) + 1)
        if (!is_set(&block, own_size, each))
            append_units(&block, each, wcslen(each) + 1);
    FreeEnvironmentStringsW(inherited);
    return finish(&block);
}
