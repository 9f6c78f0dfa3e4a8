// A mark as JSON, for `mlc grade --json` and for the page.
#include "base/json.h"
#include "library/marking/marking.h"

static void put_remarks(Json *json, mlc_Remarks remarks) {
    json_open_array(json, "remarks");
    FOR_EACH (remark, &remarks) {
        json_open_object(json, NULL);
        json_put_string(json, "message", remark->message);
        json_put_string(json, "file", remark->file);
        json_put_number(json, "line", remark->line);
        json_put_string(json, "quotation", remark->quotation);
        json_open_array(json, "notes");
        FOR_EACH (note, &remark->notes)
            json_put_string(json, NULL, *note);
        json_close_array(json);
        json_close_object(json);
    }
    json_close_array(json);
}

static void put_mismatch(Json *json, const mlc_Mismatch *mismatch) {
    json_open_object(json, NULL);
    json_put_string(json, "subject", mismatch->subject);
    json_put_string(json, "expected", mismatch->expected);
    json_put_string(json, "got", mismatch->got);
    json_put_number(json, "first_line", mismatch->first_line);
    json_put_number(json, "different_line", mismatch->different_line);
    json_close_object(json);
}

static void put_case(Json *json, const mlc_CaseMark *mark) {
    json_open_object(json, NULL);
    json_put_string(json, "name", mark->name);
    json_put_real(json, "score", mark->score);
    json_put_real(json, "total", mark->total);
    json_put_boolean(json, "hidden", mark->is_hidden);
    json_put_string(json, "verdict", mark->verdict);
    json_put_string(json, "summary", mark->summary);
    json_put_string(json, "call", mark->call);
    json_put_string(json, "input", mark->input);
    json_open_array(json, "mismatches");
    FOR_EACH (mismatch, &mark->mismatches)
        put_mismatch(json, mismatch);
    json_close_array(json);
    put_remarks(json, mark->remarks);
    json_put_number(json, "instructions", (int64_t)mark->instructions);
    json_put_number(json, "cycles", (int64_t)mark->cycles);
    json_close_object(json);
}

static void put_mark(Json *json, const mlc_Mark *mark) {
    json_put_real(json, "score", mark->score);
    json_put_real(json, "total", mark->total);
    json_put_string(json, "problem", mark->problem);
    put_remarks(json, mark->remarks);
    json_open_array(json, "cases");
    FOR_EACH (each, &mark->cases)
        put_case(json, each);
    json_close_array(json);
    json_open_array(json, "deductions");
    FOR_EACH (deduction, &mark->deductions) {
        json_open_object(json, NULL);
        json_put_string(json, "rule", deduction->rule.name);
        json_put_string(json, "text", deduction->rule.text);
        json_put_real(json, "cost", deduction->rule.cost);
        put_remarks(json, deduction->remarks);
        json_close_object(json);
    }
    json_close_array(json);
}

typedef struct {
    mlc_Marking *marking;
    const char *name;
    mlc_Bytes *text;
} JsonRequest;

static void json_job(void *argument) {
    const JsonRequest *job = argument;
    Object *object = &job->marking->object;
    Text text = {.context = &object->context};
    Json json = {.output = &text};
    json_open_object(&json, NULL);
    json_put_string(&json, "submission", job->name);
    put_mark(&json, &job->marking->result);
    json_close_object(&json);
    *job->text = export_text(&object->answer, &text);
}

mlc_Status mlc_marking_json(mlc_Marking *marking, const char *name, mlc_Bytes *text) {
    *text = (mlc_Bytes){"", 0};
    return object_call(&marking->object, json_job, &(JsonRequest){marking, name, text});
}
