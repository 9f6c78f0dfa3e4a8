// Random programs, and their reduction.
#include <string.h>

#include "compiler/front/front_end.h"
#include "compiler/random/reduce.h"
#include "library/analysis.h"
#include "library/diagnostics.h"

enum { DEFAULT_SIZE = 16, LARGEST_SIZE = 10000 };

mlc_Strings mlc_constructs(void) {
    return (mlc_Strings){construct_names, CONSTRUCT_COUNT};
}

typedef struct {
    Object *object;
    const mlc_RandomOptions *options;
    mlc_Sample *result;
} Generating;

static bool find_constructs(Object *object, mlc_Strings names, ConstructSet *set) {
    for (size_t index = 0; index < names.count; index++) {
        Construct construct = 0;
        while (construct < CONSTRUCT_COUNT &&
               strcmp(construct_names[construct], names.items[index]) != 0)
            construct++;
        if (construct == CONSTRUCT_COUNT)
            return object_refuse(object, "there is no construct `%s`", names.items[index]);
        *set |= (ConstructSet)1 << construct;
    }
    return true;
}

static void export_sample(Object *object, const char *name, Sample *sample, mlc_Sample *result) {
    result->source = (mlc_File){arena_string(&object->answer, name, strlen(name)),
                                export_text(&object->answer, &sample->source)};
    result->input = export_text(&object->answer, &sample->input);
}

static void generate_job(void *argument) {
    const Generating *job = argument;
    Object *object = job->object;
    const Language *language =
        analysis_front_end(job->options->language ?: MLC_LANGUAGE_MINILANGAGE);
    SampleGenerator *generate = language ? sample_generator_for(language->suffix) : NULL;
    SampleRequest request = {job->options->seed, .size = job->options->size ?: DEFAULT_SIZE};
    if (!generate) {
        object_refuse(object, "there are no random programs in this language");
    } else if (request.size > LARGEST_SIZE) {
        object_refuse(object, "the size of a random program is at most %d", LARGEST_SIZE);
    } else if (find_constructs(object, job->options->left_out, &request.left_out)) {
        Sample sample = generate(&object->context, &request);
        export_sample(object,
                      arena_format(&object->answer, "random-%llu%s",
                                   (unsigned long long)request.seed, sample.suffix),
                      &sample, job->result);
    }
}

mlc_Status mlc_random_program(mlc_Context *context, const mlc_RandomOptions *options,
                              mlc_Sample *sample) {
    *sample = (mlc_Sample){.source = {"", {"", 0}}, .input = {"", 0}};
    return object_call(&context->object, generate_job,
                       &(Generating){&context->object, options ?: &(mlc_RandomOptions){0}, sample});
}

typedef struct {
    Object *object;
    mlc_Sample start, *result;
    bool (*fails)(void *user, const mlc_Sample *sample);
    void *user;
} Shrinking;

static bool is_interesting(const Sample *sample, void *argument) {
    const Shrinking *job = argument;
    mlc_Sample candidate = {
        {job->start.source.name, {text_string(&sample->source), sample->source.length}},
        {text_string(&sample->input), sample->input.length}};
    return job->fails(job->user, &candidate);
}

static void shrink_job(void *argument) {
    Shrinking *job = argument;
    Context *context = &job->object->context;
    Sample sample = {.source.context = context, .input.context = context};
    text_append(&sample.source,
                arena_string(&job->object->answer, job->start.source.contents.bytes ?: "",
                             job->start.source.contents.size));
    text_append_bytes(&sample.input, job->start.input.bytes ?: "", job->start.input.size);
    sample_reduce(&sample, is_interesting, job);
    sample_reduce_input(&sample, is_interesting, job);
    export_sample(job->object, job->start.source.name, &sample, job->result);
}

mlc_Status mlc_shrink(mlc_Context *context, mlc_Sample *sample,
                      bool (*fails)(void *user, const mlc_Sample *sample), void *user) {
    return object_call(&context->object, shrink_job,
                       &(Shrinking){&context->object, *sample, sample, fails, user});
}
