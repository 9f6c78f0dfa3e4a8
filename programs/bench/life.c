// The twin of life.ml.
#include "io.h"

enum { N = 64 };
static int world[N + 2][N + 2], next[N + 2][N + 2];

static int neighbours(int m[][N + 2], int i, int j) {
    return m[i - 1][j - 1] + m[i - 1][j] + m[i - 1][j + 1] + m[i][j - 1] + m[i][j + 1] +
           m[i + 1][j - 1] + m[i + 1][j] + m[i + 1][j + 1];
}

static void evolve(int before[][N + 2], int after[][N + 2]) {
    for (int i = 1; i <= N; i++)
        for (int j = 1; j <= N; j++) {
            int count = neighbours(before, i, j);
            after[i][j] = count == 3 || (count == 2 && before[i][j]);
        }
}

void program(void) {
    int generations = read_int(), seed = read_int(), alive = 0;
    for (int i = 1; i <= N; i++)
        for (int j = 1; j <= N; j++) {
            seed = (seed * 75 + 74) % 65537;
            world[i][j] = seed % 3 == 0;
        }
    for (int generation = 1; generation <= generations; generation += 2) {
        evolve(world, next);
        evolve(next, world);
    }
    for (int i = 1; i <= N; i++)
        for (int j = 1; j <= N; j++)
            alive += world[i][j] * (i + j);
    print_int(alive);
    print_string("\n");
}
