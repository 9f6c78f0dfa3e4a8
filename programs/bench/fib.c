// The twin of fib.ml.
#include "io.h"

static int fib(int n) {
    if (n < 2)
        return n;
    return fib(n - 1) + fib(n - 2);
}

void program(void) {
    print_int(fib(read_int()));
    print_string("\n");
}
