// The twin of sequences.tg.
#include "../io.h"

static int seed = 4;

static int next_random(void) {
    seed = seed * 1103515245 + 12345;
    return seed / 268435456;
}

static int max(int a, int b) {
    return a > b ? a : b;
}

static int common(const int *a, const int *b, int n) {
    int **t = allocate((n + 1) * sizeof(int *));
    for (int i = 0; i <= n; i++)
        t[i] = allocate((n + 1) * sizeof(int));
    for (int i = 1; i <= n; i++)
        for (int j = 1; j <= n; j++)
            t[i][j] = a[i - 1] == b[j - 1] ? t[i - 1][j - 1] + 1 : max(t[i - 1][j], t[i][j - 1]);
    return t[n][n];
}

static int increasing(const int *a, int n) {
    int *length = allocate(n * sizeof(int)), best = 0;
    for (int i = 0; i < n; i++)
        length[i] = 1;
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < i; j++)
            if (a[j] <= a[i] && length[j] >= length[i])
                length[i] = length[j] + 1;
        best = max(best, length[i]);
    }
    return best;
}

static int *random_row(int n) {
    int *row = allocate(n * sizeof(int));
    for (int i = 0; i < n; i++)
        row[i] = next_random();
    return row;
}

void program(void) {
    int n = read_int();
    const int *a = random_row(n), *b = random_row(n);
    print_int(common(a, b, n));
    print_string(" ");
    print_int(increasing(a, n) + increasing(b, n));
    print_string("\n");
}
