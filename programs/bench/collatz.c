// The twin of collatz.ml.
#include "io.h"

void program(void) {
    int limit = read_int(), record = 0, best = 0, digits = 0;
    for (int start = 1; start <= limit; start++) {
        int steps = 0;
        for (int n = start; n != 1; steps++)
            n = n % 2 == 0 ? n / 2 : 3 * n + 1;
        if (steps > record) {
            record = steps;
            best = start;
        }
        int n = start * steps;
        do {
            digits += n % 10;
            n /= 10;
        } while (n != 0);
    }
    print_int(best);
    print_string(" ");
    print_int(record);
    print_string(" ");
    print_int(digits);
    print_string("\n");
}
