// The twin of bits.ml.
#include "../io.h"

static int exclusive_or(int a, int b) {
    int r = 0;
    for (int weight = 1; a > 0 || b > 0; weight *= 2) {
        if (a % 2 != b % 2)
            r += weight;
        a /= 2;
        b /= 2;
    }
    return r;
}

static int checksum(int sum, int byte) {
    sum = exclusive_or(sum, byte);
    for (int k = 1; k <= 8; k++)
        sum = sum % 2 == 1 ? exclusive_or(sum / 2, 40961) : sum / 2;
    return sum;
}

static int count(int x) {
    int c = 0;
    for (; x != 0; x /= 2)
        c += x % 2;
    return c;
}

static int root(int x) {
    int low = 0, high = 46341;
    while (high - low > 1) {
        int m = (low + high) / 2;
        if (m * m <= x)
            low = m;
        else
            high = m;
    }
    return low;
}

void program(void) {
    int n = read_int(), sum = 0, ones = 0, roots = 0;
    for (int i = 1; i <= n; i++) {
        sum = checksum(sum, i % 256);
        ones += count(sum * i);
        roots += root(sum * i);
    }
    print_int(sum);
    print_string(" ");
    print_int(ones);
    print_string(" ");
    print_int(roots);
    print_string("\n");
}
