// The twin of matmul.ml.
#include "io.h"

enum { N = 100 };
static int a[N][N], b[N][N], c[N][N];

static void product(int x[N][N], int y[N][N], int z[N][N]) {
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++) {
            int sum = 0;
            for (int k = 0; k < N; k++)
                sum += x[i][k] * y[k][j];
            z[i][j] = sum;
        }
}

void program(void) {
    int rounds = read_int(), trace = 0;
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++) {
            a[i][j] = i * j + rounds;
            b[i][j] = i - 2 * j + 1;
        }
    for (int round = 1; round <= rounds; round++) {
        product(a, b, c);
        product(c, b, a);
    }
    for (int i = 0; i < N; i++)
        trace = trace * 31 + a[i][i];
    print_int(trace);
    print_string("\n");
}
