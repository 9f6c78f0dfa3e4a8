// A student's program, built with the teacher's files. It knows which lines are the student's own,
// since a remark never quotes another. It lives until `marked_program_release`.
#pragma once

#include "library/marking/selection.h"
#include "library/program.h"

// The few words between the student's code and the teacher's, from which a case makes its call.
#define CALLER_FILE "<case>"
enum { CALLER_CALL_OFFSET = 8, CALLER_EXIT_STEPS = 3 };

typedef struct {
    Marker *marker;
    FileSelection files;
    bool is_assembly;
    mlc_Analysis *analysis;
    mlc_Program *program; // NULL if it has an error
    uint32_t caller;      // the address of CALLER_FILE, or 0 if it was not needed
    Cleanup *cleanup;
} MarkedProgram;

// If it cannot be built, the remarks get its errors.
MarkedProgram *marked_program_build(Marker *marker, const FileSelection *files, uint32_t level,
                                    RemarkList *remarks);
void marked_program_release(MarkedProgram *program);
// The student's files alone, with every pseudo-instruction an error. The caller destroys it.
mlc_Analysis *marked_program_analyse_strictly(MarkedProgram *program);
// The teacher's files alone. The caller destroys it.
mlc_Analysis *marked_program_analyse_teachers(Marker *marker);

// `name` may be NULL.
bool marked_program_owns_file(const MarkedProgram *program, const char *name);
bool marked_program_owns_address(const MarkedProgram *program, uint32_t address);

// The student's label, unless the teacher exports one of that name; or a compiled routine. False,
// with the reason in `*problem`, if there is not exactly one.
bool marked_program_find(const MarkedProgram *program, const char *name, bool is_code,
                         uint32_t *address, mlc_Remark *problem);

// The remark has the place, and quotes its line, only if that is the student's own.
mlc_Remark marked_program_remark(const MarkedProgram *program, mlc_Range place,
                                 const char *message);
mlc_Remark marked_program_remark_at(const MarkedProgram *program, uint32_t address,
                                    const char *message);
// For a diagnostic of any of the student's files, even those of the workbench.
mlc_Remark remark_of_diagnostic(Marker *marker, const FileList *own,
                                const mlc_Diagnostic *diagnostic);
