// The twin of tours.ml.
#include "../io.h"

enum { N = 40 };
static int d[N][N], order[12], n;

static void swap(int i, int j) {
    int x = order[i];
    order[i] = order[j];
    order[j] = x;
}

static int advance(void) {
    int i = n - 2, j = n - 1;
    while (i >= 0 && order[i] > order[i + 1])
        i--;
    if (i < 0)
        return 0;
    while (order[j] < order[i])
        j--;
    swap(i, j);
    for (i++, j = n - 1; i < j; i++, j--)
        swap(i, j);
    return 1;
}

static int length(void) {
    int sum = d[order[n - 1]][order[0]];
    for (int i = 1; i < n; i++)
        sum += d[order[i - 1]][order[i]];
    return sum;
}

void program(void) {
    int best = 1000000;
    n = read_int();
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++)
            d[i][j] = 10 + (i * 37 + j * j * 11) % 97;
    for (int k = 0; k < N; k++)
        for (int i = 0; i < N; i++)
            for (int j = 0; j < N; j++)
                if (d[i][k] + d[k][j] < d[i][j])
                    d[i][j] = d[i][k] + d[k][j];
    for (int i = 0; i < n; i++)
        order[i] = 3 * i;
    do {
        int own = length();
        if (own < best)
            best = own;
    } while (advance());
    print_int(best);
    print_string("\n");
}
