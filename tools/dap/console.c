// The program's output and input, in the editor's debug console.
#include <string.h>

#include "base/encoding.h"
#include "base/messages.h"
#include "tools/dap/requests.h"

enum { OUTPUT_BATCH = 1 << 16 };

static const char END_OF_INPUT[] = "^D";

// The length of the text, without a last character that lacks some of its bytes.
static size_t whole_length(const Text *text) {
    if (text->length == 0)
        return 0;
    size_t start = utf8_character_start(text->bytes, text->length - 1), rest = text->length - start;
    int32_t character;
    return rest < UTF8_LONGEST && !utf8_decode(text->bytes + start, rest, &character)
               ? start
               : text->length;
}

void dap_send_output(Adapter *adapter, bool is_last) {
    Text *output = &adapter->output;
    size_t length = is_last ? output->length : whole_length(output);
    if (length == 0)
        return;
    dap_print(adapter, adapter->output_stream == MLC_STREAM_OUTPUT ? "stdout" : "stderr",
              (mlc_Bytes){output->bytes, length});
    memmove(output->bytes, output->bytes + length, output->length - length);
    text_truncate(output, output->length - length);
}

bool dap_collect_output(void *user, mlc_Stream stream, const void *bytes, size_t size) {
    Adapter *adapter = user;
    if (stream != adapter->output_stream || adapter->output.length >= OUTPUT_BATCH)
        dap_send_output(adapter, stream != adapter->output_stream);
    adapter->output_stream = stream;
    text_append_bytes(&adapter->output, bytes, size);
    return true;
}

void dap_ask_for_input(Adapter *adapter) {
    adapter->state = ADAPTER_WAITING;
    if (!adapter->has_explained_input)
        dap_print_line(adapter, arena_say(&adapter->scratch,
                                          "The program waits for input. Type a line in this "
                                          "console, or `%s` to end the input.",
                                          END_OF_INPUT));
    adapter->has_explained_input = true;
}

bool dap_give_input(Adapter *adapter, const char *line) {
    if (adapter->has_all_input)
        return dap_refuse(adapter, "the program is running, and its input has ended");
    adapter->state = ADAPTER_RUNNING;
    json_put_string(adapter->body, "result", "");
    json_put_number(adapter->body, "variablesReference", 0);
    if (strcmp(line, END_OF_INPUT) == 0) {
        adapter->has_all_input = true;
        mlc_run_end_input(adapter->run);
        return true;
    }
    line = arena_format(&adapter->scratch, "%s\n", line);
    return dap_accept(adapter, mlc_run_give_input(adapter->run, line, strlen(line)));
}
