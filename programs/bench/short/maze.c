// The twin of maze.ml.
#include "../io.h"

enum { HEIGHT = 50, WIDTH = 60, RING = 512 };
typedef struct {
    int x, y;
} Square;
static Square waiting[RING];
static int wall[HEIGHT][WIDTH], steps[HEIGHT][WIDTH], head, tail;

static void visit(int x, int y, int d) {
    if (x < 0 || x >= HEIGHT || y < 0 || y >= WIDTH)
        return;
    if (wall[x][y] || steps[x][y] >= 0)
        return;
    steps[x][y] = d;
    waiting[tail] = (Square){x, y};
    tail = (tail + 1) % RING;
}

static int explore(void) {
    int d = 0;
    visit(HEIGHT / 2, WIDTH / 2, 0);
    while (head != tail) {
        Square s = waiting[head];
        head = (head + 1) % RING;
        d = steps[s.x][s.y] + 1;
        visit(s.x - 1, s.y, d);
        visit(s.x + 1, s.y, d);
        visit(s.x, s.y - 1, d);
        visit(s.x, s.y + 1, d);
    }
    return d;
}

void program(void) {
    int rounds = read_int(), seed = 17, total = 0;
    for (int round = 1; round <= rounds; round++) {
        for (int x = 0; x < HEIGHT; x++)
            for (int y = 0; y < WIDTH; y++) {
                seed = (seed * 75 + 74) % 65537;
                wall[x][y] = seed < 14000;
                steps[x][y] = -1;
            }
        wall[HEIGHT / 2][WIDTH / 2] = 0;
        total += explore();
    }
    print_int(total);
    print_string("\n");
}
