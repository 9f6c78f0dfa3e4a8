// Shows a bitmap live at the top of a terminal, with the program's own text beneath it.
//
// The terminal is put in no special mode, so there is nothing to undo if the process is killed.
// A Screen borrows its run, and must not draw from within one of the run's callbacks.
#pragma once

#include "tools/bitmap/bitmap.h"

typedef struct Screen Screen;

// NULL if neither standard output nor standard error is a terminal. The other functions take NULL.
Screen *screen_create(Context *context, mlc_Run *run, Bitmap bitmap);
void screen_destroy(Screen *screen);

// To be called often while the program runs. It draws when the next frame is due.
void screen_tick(Screen *screen);
// Draws all of it now, as is needed once text may have scrolled it away.
void screen_redraw(Screen *screen);
// Text has been printed or typed, so the next frame is drawn whole.
void screen_note_text(Screen *screen);
void screen_before_sleep(Screen *screen, uint32_t milliseconds);
