// A sweep as a plot: the miss rate against the first axis, with a line for each of the others'
// values.
#include "base/escape.h"
#include "mips-sim/debug/timing/reports.h"

// In pixels.
enum { LEFT = 70, TOP = 20, WIDTH = 520, HEIGHT = 320, BELOW = 56, LEGEND = 190, LEGEND_ROW = 20 };
enum { GRID_LINES = 5 };

typedef struct {
    const SweepPlan *plan;
    const Sweep *sweep;
    double highest; // the rate at the top
    Text *output;
} Plot;

static double x_of(const Plot *plot, uint32_t point) {
    uint32_t count = plot->plan->axes[0].count;
    return LEFT + WIDTH * (point % count + 0.5) / count;
}

static double y_of(const Plot *plot, double rate) {
    return TOP + HEIGHT * (1 - rate / plot->highest);
}

// The least of 0.1, 0.25, 0.5, 1, 2.5... that no rate passes.
static double round_highest(const Plot *plot) {
    static const double factors[] = {2.5, 2, 2};
    double highest = 0.1;
    for (uint32_t point = 0, step = 0; point < plot->plan->point_count; point++)
        while (sweep_miss_rate(plot->sweep, point) > highest + 1e-9)
            highest *= factors[step++ % COUNT_OF(factors)];
    return highest;
}

static void draw_axes(const Plot *plot) {
    Text *output = plot->output;
    for (uint32_t line = 0; line <= GRID_LINES; line++) {
        double rate = plot->highest * line / GRID_LINES, y = y_of(plot, rate);
        text_format(output,
                    "<path d=\"M%u %.1fh%u\" stroke=\"%s\"/>"
                    "<text x=\"%u\" y=\"%.1f\" text-anchor=\"end\">%g%%</text>\n",
                    LEFT, y, WIDTH, line ? "#e2e2e2" : "#444", LEFT - 8, y + 4, rate);
    }
    for (uint32_t point = 0; point < plot->plan->axes[0].count; point++) {
        text_format(output, "<text x=\"%.1f\" y=\"%u\" text-anchor=\"middle\">", x_of(plot, point),
                    TOP + HEIGHT + 20);
        sweep_write_value(sweep_value(plot->plan, point, 0), output);
        text_append(output, "</text>\n");
    }
    text_format(output,
                "<text x=\"%u\" y=\"%u\" text-anchor=\"middle\">%s</text>\n"
                "<text transform=\"translate(16 %u) rotate(-90)\" text-anchor=\"middle\">",
                LEFT + WIDTH / 2, TOP + HEIGHT + 44, cache_keys[plot->plan->axes[0].key].name,
                TOP + HEIGHT / 2);
    escape_xml(output, _(output->context, "miss rate"));
    text_append(output, "</text>\n");
}

// Okabe and Ito's colours, which colour-blind readers can tell apart; then the same, dashed.
static void draw_series(const Plot *plot, uint32_t series) {
    static const char *const colours[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                          "#e69f00", "#56b4e9", "#000000"};
    const char *colour = colours[series % COUNT_OF(colours)];
    Text *output = plot->output, dots = {.context = output->context};
    uint32_t count = plot->plan->axes[0].count, legend_y = TOP + 10 + series * LEGEND_ROW;
    text_format(output, "<path fill=\"none\" stroke=\"%s\" stroke-width=\"2\"%s d=\"", colour,
                series / COUNT_OF(colours) % 2 ? " stroke-dasharray=\"6 4\"" : "");
    for (uint32_t point = series * count; point < (series + 1) * count; point++) {
        if (!plot->plan->points[point].blocks)
            continue;
        double x = x_of(plot, point), y = y_of(plot, sweep_miss_rate(plot->sweep, point));
        text_format(output, "%c%.1f %.1f", dots.length ? 'L' : 'M', x, y);
        text_format(&dots, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3.5\" fill=\"%s\"/>", x, y, colour);
    }
    if (plot->plan->axis_count > 1)
        text_format(output, "M%u %uh24", LEFT + WIDTH + 16, legend_y);
    text_format(output, "\"/>\n%s\n<text x=\"%u\" y=\"%u\">", text_string(&dots), LEFT + WIDTH + 46,
                legend_y + 4);
    sweep_name_series(plot->plan, series * count, output);
    text_append(output, "</text>\n");
    text_release(&dots);
}

void sweep_write_svg(const Timing *timing, Text *output) {
    Plot plot = {&timing->setup->sweep, &timing->state.hierarchy.sweep, .output = output};
    plot.highest = round_highest(&plot);
    uint32_t series_count = plot.plan->point_count / plot.plan->axes[0].count;
    uint32_t width = LEFT + WIDTH + (plot.plan->axis_count > 1 ? LEGEND : TOP);
    uint32_t height = TOP + MAXIMUM(HEIGHT + BELOW, series_count * LEGEND_ROW + TOP);
    text_format(output,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%u\" height=\"%u\" "
                "viewBox=\"0 0 %u %u\" font-family=\"sans-serif\" font-size=\"13\">\n"
                "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
                width, height, width, height);
    draw_axes(&plot);
    for (uint32_t series = 0; series < series_count; series++)
        draw_series(&plot, series);
    text_append(output, "</svg>\n");
}
