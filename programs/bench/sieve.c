// The twin of sieve.ml.
#include "io.h"

enum { N = 200000 };
static int composite[N];

void program(void) {
    int rounds = read_int(), primes = 0;
    for (int round = 1; round <= rounds; round++) {
        for (int i = 0; i < N; i++)
            composite[i] = 0;
        for (int i = 2; i < N; i++)
            if (!composite[i]) {
                primes++;
                for (int j = 2 * i; j < N; j += i)
                    composite[j] = 1;
            }
    }
    print_int(primes);
    print_string("\n");
}
