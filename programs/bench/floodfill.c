// Deep calls, for the simulator: a recursive fill goes some 50,000 calls down a winding corridor.
#include "io.h"

enum { SIDE = 320 };
static unsigned char cells[SIDE * SIDE];

static int fill(int cell, int old, int new) {
    if (cells[cell] != old)
        return 0;
    cells[cell] = new;
    int count = 1 + fill(cell + 1, old, new);
    count += fill(cell - 1, old, new);
    count += fill(cell + SIDE, old, new);
    return count ^ (fill(cell - SIDE, old, new) > 0);
}

void program(void) {
    for (int row = 1; row < SIDE - 1; row++)
        for (int column = 1; column < SIDE - 1; column++)
            cells[row * SIDE + column] = row % 2 == 1 || column == (row % 4 ? SIDE - 2 : 1);
    int total = 0;
    for (int round = 1, rounds = read_int(); round <= rounds; round++)
        total += fill(SIDE + 1, round, round + 1);
    print_int(total);
    print_character('\n');
}
