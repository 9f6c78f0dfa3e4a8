// A survey as tables, as a drawing and as JSON. What is made lives in the survey's arena, or at the
// end of the caller's Text.
#pragma once

#include "base/json.h"
#include "compiler/mips/survey.h"

typedef enum {
    SURVEY_LIVENESS,
    SURVEY_INTERFERENCE,
    SURVEY_REGISTERS,
    SURVEY_FRAMES,
    SURVEY_CALLS
} SurveyView;

enum { SURVEY_COLUMN_LIMIT = 4 };

// The drawing of a view has a node for each row, with the row's number.
typedef struct {
    const char *heading; // of the table that it starts, or NULL
    const char *cells[SURVEY_COLUMN_LIMIT];
    uint32_t line; // in the source, or 0
} SurveyRow;

typedef struct {
    const char *const *titles; // in English, to be translated
    uint32_t column_count;
    VECTOR(SurveyRow) rows;
} SurveyTable;

// Each needs `survey_find_conflicts` for the first three views.
SurveyTable survey_tabulate(const Survey *survey, SurveyView view);
void survey_print(const SurveyTable *table, Text *output);
void survey_draw(const Survey *survey, SurveyView view, Text *output);
// Adds members to an open object.
void survey_to_json(const Survey *survey, SurveyView view, Json *json);

// "v1 v2", "$8" or "8($sp)", and what a slot is for.
const char *survey_register_list(Arena *arena, const Numbers *registers);
const char *survey_place_name(Arena *arena, const SurveyedRegister *noted);
extern const char *const survey_slot_kinds[SLOT_INCOMING + 1];
