// The twin of fractal.ml.
#include "io.h"

enum { ONE = 4096, ROUNDS = 200 };

typedef struct {
    int re, im;
} Complex;

static int times(int a, int b) {
    return a * b / ONE;
}

static void square_plus(Complex *z, Complex c) {
    int re = times(z->re, z->re) - times(z->im, z->im) + c.re;
    z->im = 2 * times(z->re, z->im) + c.im;
    z->re = re;
}

static int escape(int re, int im) {
    Complex z = {0, 0}, c = {re, im};
    int n = 0;
    for (; n < ROUNDS && z.re * z.re + z.im * z.im <= 4 * ONE * ONE; n++)
        square_plus(&z, c);
    return n;
}

void program(void) {
    int side = read_int(), total = 0, inside = 0;
    for (int y = 0; y < side; y++)
        for (int x = 0; x < side; x++) {
            int n = escape(3 * ONE * x / side - 2 * ONE, 3 * ONE * y / side - 3 * ONE / 2);
            total += n;
            if (n == ROUNDS)
                inside++;
        }
    print_int(inside);
    print_string(" ");
    print_int(total);
    print_string("\n");
}
