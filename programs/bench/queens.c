// The twin of queens.ml.
#include "io.h"

// C has no nested functions, so what `placer` sees of its parent is passed as a record.
typedef struct {
    int n, total, column[16], rising[32], falling[32];
} Board;

static void place(Board *board, int row) {
    if (row == board->n) {
        board->total++;
        return;
    }
    for (int c = 0, last = board->n - 1; c <= last; c++)
        if (!(board->column[c] || board->rising[row + c] || board->falling[row - c + board->n])) {
            board->column[c] = board->rising[row + c] = board->falling[row - c + board->n] = 1;
            place(board, row + 1);
            board->column[c] = board->rising[row + c] = board->falling[row - c + board->n] = 0;
        }
}

static int solutions(int n) {
    Board board = {.n = n};
    place(&board, 0);
    return board.total;
}

void program(void) {
    print_int(solutions(read_int()));
    print_string("\n");
}
