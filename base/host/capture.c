#include "base/host/capture.h"

#include <stdlib.h>
#include <string.h>

bool capture_append(HostCapture *capture, const char *bytes, size_t size) {
    if (capture->length + size >= capture->capacity) {
        size_t capacity = 2 * (capture->length + size) + 1;
        char *grown = realloc(capture->bytes, capacity);
        if (!grown)
            return false;
        capture->bytes = grown;
        capture->capacity = capacity;
    }
    memcpy(capture->bytes + capture->length, bytes, size);
    capture->length += size;
    capture->bytes[capture->length] = '\0';
    return true;
}

bool capture_is_too_long(const HostProcessResult *result, const HostProcessRequest *request) {
    return result->output.length > request->output_limit ||
           result->errors.length > request->output_limit;
}

void host_process_release(HostProcessResult *result) {
    free(result->output.bytes);
    free(result->errors.bytes);
    result->output = result->errors = (HostCapture){0};
}
