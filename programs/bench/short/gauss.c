// The twin of gauss.ml.
#include "../io.h"

enum { P = 10007, N = 64 };
static int m[N][N], a[400], b[400], c[800];

// NOLINTNEXTLINE(clang-analyzer-core.DivideZero): P is a prime.
static int inverse(int x) {
    return x == 1 ? 1 : (P - P / x) * inverse(P % x) % P;
}

static int determinant(int n) {
    int d = 1;
    for (int k = 0; k < n; k++) {
        int i = k;
        while (i < n && m[i][k] == 0)
            i++;
        if (i == n)
            return 0;
        if (i != k) {
            for (int j = k; j < n; j++) {
                int x = m[i][j];
                m[i][j] = m[k][j];
                m[k][j] = x;
            }
            d = P - d;
        }
        d = d * m[k][k] % P;
        for (i = k + 1; i < n; i++) {
            int x = P - m[i][k] * inverse(m[k][k]) % P;
            for (int j = k; j < n; j++)
                m[i][j] = (m[i][j] + x * m[k][j]) % P;
        }
    }
    return d;
}

void program(void) {
    int n = read_int();
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            m[i][j] = (i * i * j + j * j * j * 7 + i) % 101;
    for (int i = 0; i < n; i++)
        m[i][n - 1 - i] = i + 500;
    for (int i = 0; i < 6 * n; i++) {
        a[i] = i - 50;
        b[i] = 3 * i + 1;
    }
    for (int i = 0; i < 6 * n; i++)
        for (int j = 0; j < 6 * n; j++)
            c[i + j] += a[i] * b[j];
    print_int(determinant(n));
    print_string(" ");
    print_int(c[6 * (size_t)n]);
    print_string("\n");
}
