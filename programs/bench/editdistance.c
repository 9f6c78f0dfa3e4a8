// The twin of editdistance.ml.
#include "io.h"

enum { MAX = 3000 };
static int u[MAX], v[MAX], previous[MAX + 1], row[MAX + 1], seed;

static int min(int a, int b) {
    return a < b ? a : b;
}

static int letter(void) {
    seed = (seed * 75 + 74) % 65537;
    return seed % 4;
}

void program(void) {
    int n = read_int();
    seed = read_int();
    for (int i = 0; i < n; i++) {
        u[i] = letter();
        v[i] = letter();
    }
    for (int j = 0; j <= n; j++)
        previous[j] = j;
    for (int i = 1; i <= n; i++) {
        row[0] = i;
        for (int j = 1; j <= n; j++)
            row[j] =
                min(min(previous[j], row[j - 1]) + 1, previous[j - 1] + (u[i - 1] != v[j - 1]));
        for (int j = 0; j <= n; j++)
            previous[j] = row[j];
    }
    print_int(previous[n]);
    print_string("\n");
}
