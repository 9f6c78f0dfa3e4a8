// The twin of sudoku.ml.
#include "../io.h"

static int grid[9][9], wanted, solutions, tries;

static int is_allowed(int row, int column, int v) {
    int top = row / 3 * 3, left = column / 3 * 3;
    for (int i = 0; i <= 8; i++)
        if (grid[row][i] == v || grid[i][column] == v)
            return 0;
    for (int i = top; i <= top + 2; i++)
        for (int j = left; j <= left + 2; j++)
            if (grid[i][j] == v)
                return 0;
    return 1;
}

static void fill(int place) {
    int row = place / 9, column = place % 9;
    if (place == 81) {
        solutions++;
        return;
    }
    if (grid[row][column] != 0) {
        fill(place + 1);
        return;
    }
    for (int v = 1; v <= 9; v++)
        if (solutions < wanted && is_allowed(row, column, v)) {
            tries++;
            grid[row][column] = v;
            fill(place + 1);
            grid[row][column] = 0;
        }
}

void program(void) {
    wanted = read_int();
    for (int i = 0; i <= 8; i++)
        grid[i][i] = i + 1;
    fill(0);
    print_int(solutions);
    print_string(" ");
    print_int(tries);
    print_string("\n");
}
