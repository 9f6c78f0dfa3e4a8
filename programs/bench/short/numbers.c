// The twin of numbers.ml.
#include "../io.h"

static int is_prime(int n) {
    for (int d = 2; d * d <= n; d++)
        if (n % d == 0)
            return 0;
    return 1;
}

static int gcd(int a, int b) {
    return b == 0 ? a : gcd(b, a % b);
}

static int power(int x, int e) {
    int r = 1;
    for (; e > 0; e /= 2) {
        if (e % 2 == 1)
            r = r * x % 30011;
        x = x * x % 30011;
    }
    return r;
}

static int mirror(int n) {
    int m = 0;
    for (; n > 0; n /= 10)
        m = m * 10 + n % 10;
    return m;
}

void program(void) {
    int n = read_int(), primes = 0, coprimes = 0, residues = 0, palindromes = 0;
    for (int i = 2; i <= n; i++) {
        if (is_prime(i))
            primes++;
        if (gcd(i, 5040) == 1)
            coprimes++;
        if (power(i, 15005) == 1)
            residues++;
        if (mirror(i * i) == i * i)
            palindromes++;
    }
    print_int(primes);
    print_string(" ");
    print_int(coprimes);
    print_string(" ");
    print_int(residues);
    print_string(" ");
    print_int(palindromes);
    print_string("\n");
}
