// Line buffering, which Windows's C library lacks. Left alone, it holds errors back when they go to
// a file or a pipe, and writes to the console byte by byte, which cuts UTF-8's characters apart.
//
// So both streams are buffered, and the linker's --wrap sends the calls of these functions here.
// mingw's `printf` writes through `fputc`.
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <string.h>

#include "base/host/windows/wide.h"

enum { BUFFER_BYTES = 16 << 10 };

void streams_start(void) {
    for (HostFile file = HOST_INPUT; file <= HOST_ERRORS; file++)
        _setmode(file, _O_BINARY);
    setvbuf(stdout, NULL, _IOFBF, BUFFER_BYTES);
    setvbuf(stderr, NULL, _IOFBF, BUFFER_BYTES);
}

static bool is_awaited(FILE *stream) {
    return stream == stderr || (stream == stdout && host_is_terminal(HOST_OUTPUT));
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker gives these names.
int __real_fputc(int character, FILE *stream);
size_t __real_fwrite(const void *items, size_t size, size_t count, FILE *stream);

int __wrap_fputc(int character, FILE *stream) {
    int result = __real_fputc(character, stream);
    return character == '\n' && is_awaited(stream) && fflush(stream) != 0 ? EOF : result;
}

size_t __wrap_fwrite(const void *items, size_t size, size_t count, FILE *stream) {
    if (!is_awaited(stream))
        return __real_fwrite(items, size, count, stream);
    return fflush(stream) == 0 && host_write_all(_fileno(stream), items, size * count) ? count : 0;
}

int __wrap_fputs(const char *text, FILE *stream) {
    size_t length = strlen(text);
    return __wrap_fwrite(text, 1, length, stream) == length ? 0 : EOF;
}

int __wrap_putchar(int character) {
    return __wrap_fputc(character, stdout);
}

int __wrap_puts(const char *text) {
    return __wrap_fputs(text, stdout) == EOF ? EOF : __wrap_putchar('\n');
}
// NOLINTEND(bugprone-reserved-identifier)
