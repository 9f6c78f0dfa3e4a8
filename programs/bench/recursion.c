// The twin of recursion.ml.
#include "io.h"

static int gcd(int a, int b) {
    return b == 0 ? a : gcd(b, a % b);
}

static int ackermann(int m, int n) {
    if (m == 0)
        return n + 1;
    if (n == 0)
        return ackermann(m - 1, 1);
    return ackermann(m - 1, ackermann(m, n - 1));
}

static int tak(int x, int y, int z) {
    if (y >= x)
        return z;
    return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y));
}

static int male(int n);

static int female(int n) {
    return n == 0 ? 1 : n - male(female(n - 1));
}

static int male(int n) {
    return n == 0 ? 0 : n - female(male(n - 1));
}

void program(void) {
    int n = read_int(), sum = 0;
    for (int i = 1; i <= 30 * n; i++)
        for (int j = 1; j <= 30 * n; j++)
            sum += gcd(i, j);
    print_int(sum);
    print_string(" ");
    print_int(ackermann(3, n));
    print_string(" ");
    print_int(tak(3 * n, 2 * n, n));
    print_string(" ");
    print_int(female(10 * n));
    print_string("\n");
}
