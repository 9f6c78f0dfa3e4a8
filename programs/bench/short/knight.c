// The twin of knight.ml.
#include "../io.h"

enum { SIDE = 5 };
static int seen[SIDE][SIDE], dx[8], dy[8];

static int is_free(int x, int y) {
    return x >= 0 && x < SIDE && y >= 0 && y < SIDE && !seen[x][y];
}

static int paths(int x, int y, int rest) {
    int total = 0;
    if (rest == 0)
        return 1;
    seen[x][y] = 1;
    for (int k = 0; k <= 7; k++)
        if (is_free(x + dx[k], y + dy[k]))
            total += paths(x + dx[k], y + dy[k], rest - 1);
    seen[x][y] = 0;
    return total;
}

void program(void) {
    int length = read_int();
    for (int k = 0; k <= 7; k++) {
        dx[k] = (1 + k / 4) * (1 - k % 2 * 2);
        dy[k] = (2 - k / 4) * (1 - k / 2 % 2 * 2);
    }
    print_int(paths(0, 0, length + 2));
    print_string(" ");
    print_int(paths(2, 2, length));
    print_string("\n");
}
