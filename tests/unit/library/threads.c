// Two contexts on two threads share nothing, not even their language.
#include <criterion/criterion.h>
#include <pthread.h>

#include "tests/unit/library/scenarios.h"

enum { ROUNDS = 3 };

typedef struct {
    const char *language;
    Transcript transcript;
    bool has_failed;
} Worker;

static void *play_all(void *argument) {
    Worker *worker = argument;
    mlc_Context *context = mlc_context_create(&(mlc_Config){.language = worker->language});
    for (int round = 0; round < ROUNDS; round++)
        for (const Scenario *scenario = SCENARIOS; scenario->name; scenario++)
            worker->has_failed |= scenario->play(context, &worker->transcript) != MLC_OK;
    mlc_context_destroy(context);
    return NULL;
}

Test(threads, each_gets_what_it_would_get_alone) {
    Worker together[] = {{.language = "en"}, {.language = "fr"}};
    pthread_t threads[2];
    for (int index = 0; index < 2; index++)
        cr_assert_eq(pthread_create(&threads[index], NULL, play_all, &together[index]), 0);
    for (int index = 0; index < 2; index++)
        pthread_join(threads[index], NULL);
    for (int index = 0; index < 2; index++) {
        Worker alone = {.language = together[index].language};
        play_all(&alone);
        cr_assert_not(together[index].has_failed);
        cr_assert_eq(together[index].transcript.hash, alone.transcript.hash);
    }
    cr_assert_neq(together[0].transcript.hash, together[1].transcript.hash);
}
