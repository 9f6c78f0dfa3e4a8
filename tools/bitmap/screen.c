// A cell of the terminal is about twice as tall as it is wide, so it shows two square dots: the
// upper one is the character `▀`, the lower one its background.
#include "tools/bitmap/screen.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/host/host.h"

enum { FRAME_MILLISECONDS = 25, TEXT_ROWS = 4, LARGEST_ZOOM = 8, MOST_SAMPLES = 16 };
enum { FOREGROUND = 38, BACKGROUND = 48, USUAL_COLUMNS = 80, USUAL_ROWS = 24 };
enum { NO_COLOUR = 1 << 24, UNKNOWN_COLOUR };

typedef struct {
    uint32_t upper, lower;
} Cell;

// A pixel is `zoom` dots wide, or a dot is `shrink` pixels wide; the other of the two is 1.
typedef struct {
    uint32_t zoom, shrink;
    uint32_t columns, rows;
} Fit;

struct Screen {
    mlc_Run *run;
    Bitmap bitmap;
    HostFile terminal;
    bool has_true_colour;
    uint32_t *pixels;
    Fit fit;
    Cell *shown;
    bool may_have_scrolled;
    uint64_t next_frame;
    Text text;
};

static uint32_t divide_up(uint32_t dividend, uint32_t divisor) {
    return (dividend + divisor - 1) / divisor;
}

static Fit fit_to_terminal(const Screen *screen) {
    uint32_t across = USUAL_COLUMNS, rows = USUAL_ROWS;
    host_terminal_size(screen->terminal, &across, &rows);
    uint32_t down = 2 * (MAXIMUM(rows, TEXT_ROWS + 1) - TEXT_ROWS);
    uint32_t width = screen->bitmap.width, height = screen->bitmap.height;
    uint32_t zoom = MAXIMUM(1, MINIMUM(LARGEST_ZOOM, MINIMUM(across / width, down / height)));
    uint32_t shrink = MAXIMUM(divide_up(width, across), divide_up(height, down));
    return (Fit){zoom, shrink, divide_up(width * zoom, shrink),
                 divide_up(height * zoom, 2 * shrink)};
}

// A dot that stands for several pixels has their mean colour, so that a thin line does not vanish.
static uint32_t colour_of_dot(const Screen *screen, uint32_t column, uint32_t row) {
    const Bitmap *bitmap = &screen->bitmap;
    uint32_t shrink = screen->fit.shrink, stride = divide_up(shrink, MOST_SAMPLES);
    uint32_t left = column * shrink / screen->fit.zoom, top = row * shrink / screen->fit.zoom;
    uint32_t red = 0, green = 0, blue = 0, count = 0;
    for (uint32_t y = top; y < MINIMUM(top + shrink, bitmap->height); y += stride)
        for (uint32_t x = left; x < MINIMUM(left + shrink, bitmap->width); x += stride, count++) {
            uint32_t pixel = screen->pixels[y * bitmap->width + x];
            red += pixel >> 16;
            green += pixel >> 8 & 0xff;
            blue += pixel & 0xff;
        }
    return count ? red / count << 16 | green / count << 8 | blue / count : NO_COLOUR;
}

// The six levels of the 256-colour palette are 0, 95, 135, 175, 215 and 255.
static uint32_t palette_level(uint32_t level) {
    return level < 48 ? 0 : level < 115 ? 1 : (level - 35) / 40;
}

static void select_colour(Screen *screen, int layer, uint32_t colour, uint32_t *current) {
    uint32_t red = colour >> 16, green = colour >> 8 & 0xff, blue = colour & 0xff;
    if (colour == *current)
        return;
    *current = colour;
    if (colour == NO_COLOUR)
        text_format(&screen->text, "\033[%dm", layer + 1);
    else if (screen->has_true_colour)
        text_format(&screen->text, "\033[%d;2;%u;%u;%um", layer, red, green, blue);
    else
        text_format(&screen->text, "\033[%d;5;%um", layer,
                    16 + 36 * palette_level(red) + 6 * palette_level(green) + palette_level(blue));
}

static void draw_row(Screen *screen, uint32_t row, Cell *pen) {
    bool is_cursor_here = false;
    for (uint32_t column = 0; column < screen->fit.columns; column++) {
        Cell cell = {colour_of_dot(screen, column, 2 * row),
                     colour_of_dot(screen, column, 2 * row + 1)};
        Cell *shown = &screen->shown[row * screen->fit.columns + column];
        bool is_same =
            !screen->may_have_scrolled && cell.upper == shown->upper && cell.lower == shown->lower;
        if (!is_same && !is_cursor_here)
            text_format(&screen->text, "\033[%u;%uH", row + 1, column + 1);
        is_cursor_here = !is_same;
        if (is_same)
            continue;
        select_colour(screen, FOREGROUND, cell.upper, &pen->upper);
        select_colour(screen, BACKGROUND, cell.lower, &pen->lower);
        text_append(&screen->text, "▀");
        *shown = cell;
    }
}

// A signal in the middle of a frame would leave the terminal in the colours of a pixel.
static void send(Screen *screen) {
    fflush(stdout);
    host_terminal_write(screen->terminal, text_string(&screen->text), screen->text.length);
    text_truncate(&screen->text, 0);
}

// Clears the terminal, at the start and whenever its size has changed the picture's.
static void make_room(Screen *screen) {
    Fit fit = fit_to_terminal(screen);
    if (memcmp(&fit, &screen->fit, sizeof fit) == 0)
        return;
    screen->fit = fit;
    screen->shown =
        memory_resize(screen->text.context, screen->shown, sizeof(Cell) * fit.columns * fit.rows);
    screen->may_have_scrolled = true;
    text_format(&screen->text, "\033[2J\033[%u;1H", fit.rows + 1);
    send(screen);
}

static void draw(Screen *screen) {
    uint64_t start = host_milliseconds();
    bitmap_read(screen->text.context, &screen->bitmap, screen->run, screen->pixels);
    make_room(screen);
    text_append(&screen->text, "\0337"); // saves the cursor and its colours
    size_t empty_length = screen->text.length;
    Cell pen = {UNKNOWN_COLOUR, UNKNOWN_COLOUR};
    for (uint32_t row = 0; row < screen->fit.rows; row++)
        draw_row(screen, row, &pen);
    if (screen->text.length > empty_length)
        text_append(&screen->text, "\033[0m\0338");
    else
        text_truncate(&screen->text, 0);
    send(screen);
    screen->may_have_scrolled = false;
    // However slow the terminal, most of the time goes to the program.
    uint64_t end = host_milliseconds();
    screen->next_frame = end + MAXIMUM(FRAME_MILLISECONDS, 3 * (end - start));
}

void screen_tick(Screen *screen) {
    if (screen && host_milliseconds() >= screen->next_frame)
        draw(screen);
}

void screen_redraw(Screen *screen) {
    if (!screen)
        return;
    screen->may_have_scrolled = true;
    draw(screen);
}

void screen_note_text(Screen *screen) {
    if (screen)
        screen->may_have_scrolled = true;
}

// A program that waits has finished its frame, which is the best moment to show it. The next frame
// is then left to the next sleep, when it will be whole.
void screen_before_sleep(Screen *screen, uint32_t milliseconds) {
    if (!screen || host_milliseconds() + milliseconds < screen->next_frame)
        return;
    draw(screen);
    screen->next_frame =
        host_milliseconds() + milliseconds + MINIMUM(milliseconds, FRAME_MILLISECONDS);
}

Screen *screen_create(Context *context, mlc_Run *run, Bitmap bitmap) {
    const char *kind = getenv("TERM") ?: "", *colours = getenv("COLORTERM") ?: "";
    HostFile terminal = host_is_terminal(HOST_OUTPUT) ? HOST_OUTPUT : HOST_ERRORS;
    if (!host_is_terminal(terminal) || strcmp(kind, "dumb") == 0)
        return NULL;
    Screen *screen = memory_allocate(context, sizeof *screen);
    *screen = (Screen){run,
                       bitmap,
                       terminal,
                       strcmp(colours, "truecolor") == 0 || strcmp(colours, "24bit") == 0,
                       memory_allocate(context, sizeof(uint32_t) * bitmap.width * bitmap.height),
                       .text.context = context};
    draw(screen);
    return screen;
}

void screen_destroy(Screen *screen) {
    if (!screen)
        return;
    memory_release(screen->pixels);
    text_release(&screen->text);
    memory_release(screen->shown);
    memory_release(screen);
}
