// Why each row of a chart waits, and where its operands come from.
#include "base/messages.h"
#include "mips-sim/timing/chart.h"

#define NO_ROW UINT32_MAX

// The last writer of a register, unless it has left the pipeline before the reader is decoded.
static uint32_t producer_of(const Chart *chart, uint32_t reader, uint32_t number) {
    const ChartRow *rows = chart->rows.items;
    for (uint32_t row = reader; row-- > 0;) {
        if (rows[row].kind != ROW_INSTRUCTION)
            continue;
        const uint8_t *targets = rows[row].step->operation.targets;
        if (rows[row].end <= rows[reader].enters[STAGE_ID])
            break;
        if (targets[0] == number || targets[1] == number)
            return row;
    }
    return NO_ROW;
}

static void note_data_stall(Arena *arena, Chart *chart, uint32_t row) {
    const TimedStep *step = chart->rows.items[row].step;
    const uint8_t *sources = step->operation.sources;
    for (uint32_t i = 0; i < PIPELINE_SOURCE_LIMIT && sources[i]; i++) {
        uint32_t producer = producer_of(chart, row, sources[i]);
        const TimedStep *writer = producer == NO_ROW ? NULL : chart->rows.items[producer].step;
        if (writer && step->passage.decode == writer->passage.decode +
                                                  writer->operation.result_delay +
                                                  step->operation.reads_in_id) {
            vector_push(
                arena, &chart->notes,
                (ChartNote){NOTE_DATA_STALL, row, step->passage.decode - step->passage.data_stalls,
                            step->passage.data_stalls, producer, .register_number = sources[i]});
            return;
        }
    }
}

static void note_forwarding(Arena *arena, Chart *chart, uint32_t row) {
    const TimedStep *step = chart->rows.items[row].step;
    const uint8_t *sources = step->operation.sources;
    PipelineStage to = step->operation.reads_in_id ? STAGE_ID : STAGE_EX;
    uint64_t cycle = step->passage.decode + (to == STAGE_EX);
    uint32_t previous = NO_ROW; // the two halves of a double go together
    for (uint32_t i = 0; i < PIPELINE_SOURCE_LIMIT && sources[i]; i++) {
        uint32_t producer = producer_of(chart, row, sources[i]);
        if (producer == NO_ROW || producer == previous)
            continue;
        previous = producer;
        uint64_t written = chart->rows.items[producer].enters[STAGE_WB];
        if (written > step->passage.decode)
            vector_push(arena, &chart->notes,
                        (ChartNote){NOTE_FORWARD, row, cycle, 1, producer, sources[i],
                                    written == cycle ? STAGE_WB : STAGE_MEM, to});
    }
}

static void note_cost(Arena *arena, Chart *chart, ChartNoteKind kind, uint32_t row, uint64_t cycle,
                      uint64_t cycles) {
    if (cycles > 0)
        vector_push(arena, &chart->notes, (ChartNote){kind, row, cycle, .cycles = cycles});
}

// What a jump loses is known once its delay slot has passed.
static uint32_t cycles_lost_by(const Chart *chart, uint32_t row) {
    const TimedStep *step = chart->rows.items[row].step;
    if (row + 1 == chart->rows.count || !step->loss)
        return 0;
    return (step->has_delay_slot ? chart->rows.items[row + 1].step : step)->passage.lost;
}

static void note_row(Arena *arena, Chart *chart, const PipelineSettings *settings, uint32_t row) {
    const TimedStep *step = chart->rows.items[row].step;
    const uint64_t *enters = chart->rows.items[row].enters;
    note_cost(arena, chart, NOTE_EXCEPTION, row, enters[STAGE_IF],
              step->follows_exception ? PIPELINE_EXCEPTION_LOSS : 0);
    note_cost(arena, chart, NOTE_FETCH_MISS, row, enters[STAGE_ID] - 1, step->fetch_wait);
    if (step->passage.data_stalls)
        note_data_stall(arena, chart, row);
    if (settings->forwards)
        note_forwarding(arena, chart, row);
    note_cost(arena, chart, NOTE_UNIT, row, enters[STAGE_EX], step->operation.latency - 1);
    note_cost(arena, chart, NOTE_DATA_MISS, row, enters[STAGE_MEM], step->memory_wait);
    note_cost(arena, chart, step->operation.flow == FLOW_BRANCH ? NOTE_WRONG_GUESS : NOTE_JUMP, row,
              step->passage.decode + step->loss - 1, cycles_lost_by(chart, row));
}

void chart_add_notes(Arena *arena, Chart *chart, const PipelineSettings *settings) {
    for (uint32_t row = chart->first_row; row < chart->end_row; row++)
        if (chart->rows.items[row].kind == ROW_INSTRUCTION)
            note_row(arena, chart, settings, row);
}

static void explain_dependence(const Chart *chart, const ChartNote *note, const char *cycles,
                               Text *output) {
    const TimedStep *producer = chart->rows.items[note->producer].step;
    const char *writer = isa_instructions[isa_decode(producer->word)].name;
    Text name = {.context = output->context};
    pipeline_name_register(note->register_number, &name);
    if (note->kind == NOTE_FORWARD)
        text_say(output, "`%s` is forwarded from %s to %s", name.bytes,
                 note->from == STAGE_MEM ? "EX/MEM" : "MEM/WB", pipeline_stage_name(note->to));
    else if (producer->operation.result_delay > producer->operation.latency + 1)
        text_say(output, "waits %s for `%s` to write `%s` back", cycles, writer, name.bytes);
    else if (chart->rows.items[note->row].step->operation.reads_in_id)
        text_say(output, "waits %s for `%s` from `%s`, which it needs in ID", cycles, name.bytes,
                 writer);
    else
        text_say(output, "waits %s for `%s` to load `%s`", cycles, writer, name.bytes);
    text_release(&name);
}

static const char *wrong_guess_message(const TimedStep *step) {
    if (step->guess.waits)
        return N_("loses %s: nothing is fetched until it is decided");
    if (!step->guess.is_wrong)
        return N_("loses %s: it is not taken, so its delay slot is annulled");
    return step->is_taken ? N_("loses %s: it is taken, against the guess")
                          : N_("loses %s: it is not taken, against the guess");
}

void chart_explain(const Chart *chart, const ChartNote *note, Text *output) {
    static const char *const messages[] = {
        [NOTE_FETCH_MISS] = N_("stops everything for %s: it is not in the instruction cache"),
        [NOTE_UNIT] = N_("stays in EX, and holds up those behind for %s"),
        [NOTE_DATA_MISS] = N_("stops everything for %s: it misses in the data cache"),
        [NOTE_JUMP] = N_("loses %s until its target is known"),
        [NOTE_EXCEPTION] = N_("starts the handler: the exception has lost %s"),
    };
    Text cycles = {.context = output->context};
    text_format(&cycles, PLURAL(output->context, "%llu cycle", "%llu cycles", note->cycles),
                (unsigned long long)note->cycles);
    if (note->kind == NOTE_DATA_STALL || note->kind == NOTE_FORWARD)
        explain_dependence(chart, note, cycles.bytes, output);
    else if (note->kind == NOTE_WRONG_GUESS)
        text_say(output, wrong_guess_message(chart->rows.items[note->row].step), cycles.bytes);
    else
        text_say(output, messages[note->kind], cycles.bytes);
    text_release(&cycles);
}
