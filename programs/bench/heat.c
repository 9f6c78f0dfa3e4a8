// Floating point, for the simulator: heat spreads over a plate in doubles, and springs swing in
// floats.
#include "io.h"

enum { SIDE = 64, SPRINGS = 200 };
static double plate[2][SIDE][SIDE];
static float position[SPRINGS], speed[SPRINGS];

static double spread(double (*from)[SIDE], double (*to)[SIDE]) {
    double hottest = 0;
    for (int i = 1; i < SIDE - 1; i++)
        for (int j = 1; j < SIDE - 1; j++) {
            double around = from[i - 1][j] + from[i + 1][j] + from[i][j - 1] + from[i][j + 1];
            to[i][j] = from[i][j] + 0.2 * (around - 4 * from[i][j]);
            if (to[i][j] > hottest)
                hottest = to[i][j];
        }
    return hottest;
}

static void swing(void) {
    for (int i = 1; i < SPRINGS - 1; i++)
        speed[i] += (position[i - 1] + position[i + 1] - 2 * position[i]) / (float)(3 + i % 4);
    for (int i = 1; i < SPRINGS - 1; i++)
        position[i] += 0.125F * speed[i];
}

void program(void) {
    double hottest = 0;
    for (int i = 0; i < SIDE; i++)
        plate[0][i][0] = plate[1][i][0] = 100 + i;
    for (int i = 0; i < SIDE * SIDE; i++)
        plate[0][1 + i / SIDE % (SIDE - 2)][1 + i % (SIDE - 2)] = 1 + i % 7;
    for (int i = 0; i < SPRINGS; i++)
        position[i] = (float)(i % 17);
    for (int step = 0, steps = read_int(); step < steps; step++) {
        hottest = spread(plate[step % 2], plate[1 - step % 2]);
        for (int i = 0; i < 8; i++)
            swing();
    }
    print_int((int)(1000 * hottest));
    print_character(' ');
    print_int((int)(10 * position[SPRINGS / 2]));
    print_character('\n');
}
