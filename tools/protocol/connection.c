#include "tools/protocol/connection.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/messages.h"
#include "base/strings.h"

enum { BLOCK_SIZE = 1 << 16, NO_LENGTH = -1 };

static const char LENGTH_FIELD[] = "Content-Length:";

// The bytes that can be had now, after a wait if there are none. 0 at the end.
static size_t fill(Connection *connection) {
    Text *received = &connection->received;
    if (connection->consumed == received->length && !connection->is_closed) {
        char block[BLOCK_SIZE];
        int64_t count = connection->system->read(connection->system->user, block, sizeof block);
        connection->is_closed = count <= 0;
        connection->consumed = 0;
        text_truncate(received, 0);
        text_append_bytes(received, block, (size_t)MAXIMUM(count, 0));
    }
    return received->length - connection->consumed;
}

bool connection_wait(Connection *connection, uint32_t milliseconds) {
    return connection->consumed < connection->received.length ||
           connection->system->wait(connection->system->user, milliseconds);
}

static bool ends_with_length_field(const Text *line) {
    size_t length = strlen(LENGTH_FIELD);
    return line->length >= length &&
           string_starts_alike(line->bytes + line->length - length, LENGTH_FIELD, length);
}

// Gives whether the line holds the length's name, and then keeps only what follows it. The name may
// stand anywhere: after a wrong length, what is left of that message comes before it.
static bool read_header_line(Connection *connection, Text *line) {
    bool has_length = false;
    text_truncate(line, 0);
    while (fill(connection)) {
        char byte = connection->received.bytes[connection->consumed++];
        if (byte == '\n')
            break;
        if (line->length == MESSAGE_HEADER_LIMIT) {
            size_t kept = strlen(LENGTH_FIELD);
            memmove(line->bytes, line->bytes + line->length - kept, kept);
            text_truncate(line, kept);
            has_length = false;
        }
        if (byte != '\r')
            text_append_character(line, byte);
        if (byte == ':' && ends_with_length_field(line)) {
            text_truncate(line, 0);
            has_length = true;
        }
    }
    return has_length;
}

static int64_t length_in(const char *value) {
    value += strspn(value, " \t");
    size_t digits = strspn(value, "0123456789");
    if (digits == 0 || value[digits + strspn(value + digits, " \t")])
        return NO_LENGTH;
    unsigned long long length = strtoull(value, NULL, 10);
    return length <= UINT32_MAX ? (int64_t)length : NO_LENGTH;
}

// Empty lines before a header are passed over.
static int64_t read_header(Connection *connection) {
    Text line = {.context = connection->received.context};
    int64_t length = NO_LENGTH;
    for (bool has_begun = false; !connection->is_closed; has_begun |= line.length > 0) {
        if (read_header_line(connection, &line)) {
            length = length_in(text_string(&line));
            has_begun = true;
        } else if (line.length == 0 && has_begun) {
            break;
        }
    }
    text_release(&line);
    return length;
}

// With no `body`, the bytes are dropped.
static void read_body(Connection *connection, int64_t length, Text *body) {
    while (length > 0 && fill(connection)) {
        size_t count = (size_t)MINIMUM((int64_t)fill(connection), length);
        if (body)
            text_append_bytes(body, connection->received.bytes + connection->consumed, count);
        connection->consumed += count;
        length -= (int64_t)count;
    }
}

const JsonValue *connection_receive(Connection *connection, Arena *arena, const char **problem) {
    Text body = {.context = arena->context};
    int64_t length = read_header(connection);
    read_body(connection, length, length <= MESSAGE_SIZE_LIMIT ? &body : NULL);
    const JsonValue *message = NULL;
    if (length == NO_LENGTH)
        *problem = _(arena->context, "the message has no valid `Content-Length`");
    else if (length > MESSAGE_SIZE_LIMIT)
        *problem = arena_say(arena, "a message may have %d MiB", MESSAGE_SIZE_LIMIT >> 20);
    else if (!connection->is_closed)
        message = json_read(arena, text_string(&body), body.length, problem);
    text_release(&body);
    return message;
}

void connection_send(Connection *connection, const Text *message) {
    const ServerSystem *system = connection->system;
    char header[64];
    int length = snprintf(header, sizeof header, "%s %zu\r\n\r\n", LENGTH_FIELD, message->length);
    connection->is_closed |= !system->write(system->user, header, (size_t)length) ||
                             !system->write(system->user, message->bytes, message->length);
}

void connection_release(Connection *connection) {
    text_release(&connection->received);
}

mlc_Context *connection_open_library(Context *context, mlc_Config config, const char *locale) {
    if (locale) {
        config.language = locale;
        context->settings.catalogue = catalogue_find(locale);
    }
    mlc_Context *library = mlc_context_create(&config);
    if (!library)
        context_out_of_memory(context);
    return library;
}
