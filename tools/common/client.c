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

bool client_analyse(mlc_Context *library, mlc_Files files, mlc_AnalysisOptions options,
                    Diagnostics *diagnostics, mlc_Analysis **analysis) {
    Context *context = diagnostics->arena.context;
    options.warnings = diagnostics->warnings == WARNINGS_HIDDEN       ? MLC_WARNINGS_HIDDEN
                       : diagnostics->warnings == WARNINGS_ARE_ERRORS ? MLC_WARNINGS_ARE_ERRORS
                                                                      : MLC_WARNINGS_SHOWN;
    options.diagnoses_in_english = diagnostics->format == DIAGNOSTICS_JSON;
    mlc_Style style = options.diagnoses_in_english ? MLC_STYLE_JSON : client_style();
    mlc_Bytes report;
    if (!client_check(context, mlc_analyse(library, files, &options, analysis)) ||
        !client_check(context, mlc_analysis_report(*analysis, style, &report))) {
        report_file_error(diagnostics, files.items[0].name, "%s", mlc_refusal(library));
        return false;
    }
    fwrite(report.bytes, 1, report.size, stderr);
    return mlc_analysis_diagnostics(*analysis).error_count == 0;
}
