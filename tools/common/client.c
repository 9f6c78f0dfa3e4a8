#include "tools/common/client.h"

mlc_Context *client_open(Context *context) {
    mlc_Config config = mlc_system_config();
    mlc_Context *library = mlc_context_create(&config);
    if (!library)
        context_out_of_memory(context);
    return library;
}

bool client_check(Context *context, mlc_Status status) {
    if (status == MLC_NO_MEMORY)
        context_out_of_memory(context);
    return status == MLC_OK;
}

bool client_read_file(Arena *arena, const char *path, mlc_File *file, Diagnostics *diagnostics) {
    const char *problem;
    *file = (mlc_File){.name = source_name_of(path)};
    file->contents.bytes = source_read_bytes(arena, path, &file->contents.size, &problem);
    if (!file->contents.bytes)
        report_file_error(diagnostics, path, "%s", problem);
    return file->contents.bytes;
}

mlc_Style client_style(void) {
    return diagnostics_have_colour(stderr) ? MLC_STYLE_COLOUR : MLC_STYLE_PLAIN;
}
