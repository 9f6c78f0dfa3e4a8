// A chart as a document: TikZ pictures that each fit a page's width, with their notes below.
#include <inttypes.h>
#include <string.h>

#include "mips-sim/timing/chart_writer.h"

enum { COLUMNS_ON_A_PAGE = 20 };

// A font may lack the characters beyond ASCII of a label, but has those of the messages.
static void write_escaped(const char *text, bool is_code, Text *output) {
    for (bool is_quoted = false; *text; text++) {
        uint8_t byte = (uint8_t)*text;
        if (byte == '`' && !is_code)
            text_append(output, (is_quoted = !is_quoted) ? "\\texttt{" : "}");
        else if (strchr("\\{}$&#^_%~<>\"`", byte))
            text_format(output, "\\symbol{%u}", byte);
        else if (byte < 0x80 || !is_code)
            text_append_character(output, *text);
        else if (byte >= 0xc0)
            text_append_character(output, '?');
    }
}

static void write_row(const Chart *chart, const ChartBlock *block, uint32_t index, Text *output) {
    const ChartRow *row = &chart->rows.items[index];
    uint32_t y = index - block->first_row + 1;
    bool is_real = row->kind == ROW_INSTRUCTION;
    text_format(output, "\\node[title%s] at (-6.4,%u) {\\makebox[2.5em][r]{%.0" PRIu64 "}~~",
                is_real ? "" : ",gray", y, is_real ? row->step->number : 0);
    write_escaped(chart_row_title(output->context, row), true, output);
    text_append(output, "};\n");
    for (uint32_t column = row->first_column; column < row->end_column; column++) {
        ChartCell cell = chart_cell(chart, row, column);
        const char *stage = pipeline_stage_name(cell.stage);
        if (cell.kind == CELL_WORK)
            text_format(output, "\\node[stage,fill=%s]", stage);
        else
            text_append(output, "\\node[bubble]");
        text_format(output, " at (%u,%u) {%s};\n", column - block->first_column, y,
                    cell.kind == CELL_BUBBLE ? "" : stage);
    }
}

// A path from an earlier block comes down from the top.
static void write_forwarding(const Chart *chart, const ChartBlock *block, Text *output) {
    FOR_EACH (note, &chart->notes) {
        if (note->kind != NOTE_FORWARD || note->row < block->first_row ||
            note->row >= block->end_row)
            continue;
        int x = (int)(chart_column_of(chart, note->cycle) - block->first_column) - 1;
        if (note->producer < block->first_row)
            text_format(output, "\\draw[path] (%d.45,0.4)", x);
        else
            text_format(output, "\\draw[path] (%d.38,%u) -- ++(0.07,0)", x,
                        note->producer - block->first_row + 1);
        text_format(output, " |- (%d.62,%u);\n", x, note->row - block->first_row + 1);
    }
}

static void write_block(const Chart *chart, const ChartBlock *block, Text *output) {
    text_append(output, "\\begin{tikzpicture}[chart]\n");
    for (uint32_t column = block->first_column; column < block->end_column; column++) {
        text_format(output, "\\node[gray,font=\\tiny] at (%u,0) {", column - block->first_column);
        chart_write_cycles(&chart->columns.items[column], output);
        text_append(output, "};\n");
    }
    for (uint32_t row = block->first_row; row < block->end_row; row++)
        write_row(chart, block, row, output);
    write_forwarding(chart, block, output);
    text_append(output, "\\end{tikzpicture}\n\n");
    Text notes = {.context = output->context};
    for (uint32_t row = block->first_row; row < block->end_row; row++) {
        text_truncate(&notes, 0);
        chart_write_notes(chart, row, &notes);
        if (notes.length == 0 || chart->rows.items[row].kind != ROW_INSTRUCTION)
            continue;
        text_format(output, "{\\footnotesize\\textbf{%" PRIu64 "}\\quad ",
                    chart->rows.items[row].step->number);
        write_escaped(notes.bytes, false, output);
        text_append(output, "\\par}\n");
    }
    text_release(&notes);
    text_append(output, "\\bigskip\n\n");
}

static const char preamble[] =
    "\\documentclass{article}\n"
    "\\usepackage[a4paper,landscape,margin=12mm]{geometry}\n"
    "\\usepackage{tikz}\n"
    "\\tikzset{chart/.style={x=10mm,y=-6mm,font=\\scriptsize\\sffamily},\n"
    "  title/.style={anchor=west,font=\\footnotesize\\ttfamily},\n"
    "  stage/.style={draw=gray,inner sep=0,minimum width=7.6mm,minimum height=4.4mm},\n"
    "  bubble/.style={stage,rounded corners=2.2mm,densely dotted,fill=black!7,text=gray},\n"
    "  path/.style={-stealth,thick,purple}}\n"
    "\\pagestyle{empty}\n"
    "\\setlength{\\parindent}{0pt}\n";

void chart_write_latex(const Chart *chart, Text *output) {
    text_append(output, preamble);
    for (PipelineStage stage = STAGE_IF; stage < STAGE_COUNT; stage++)
        text_format(output, "\\definecolor{%s}{HTML}{%s}\n", pipeline_stage_name(stage),
                    chart_colour((ChartCell){CELL_WORK, stage}));
    text_append(output, "\\begin{document}\n");
    for (ChartBlock block = {.end_row = chart->first_row}; block.end_row < chart->end_row;) {
        block = chart_block(chart, block.end_row, COLUMNS_ON_A_PAGE);
        write_block(chart, &block, output);
    }
    text_append(output, "\\end{document}\n");
}
