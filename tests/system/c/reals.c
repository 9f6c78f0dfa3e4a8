// Floats and doubles: constants, conversions, comparisons and arguments.
#include "io.h"

static volatile double doubles[] = {0.0, -1.5, 3.141592653589793, 1e-300, 123456.789, 2.5};
static volatile float floats[] = {0.1f, -7.25f, 1e10f};

static double polynomial(double x, float scale, int degree, double constant) {
    return degree ? x * polynomial(x, scale, degree - 1, constant) + scale : constant;
}

int main(void) {
    for (int i = 0; i < 6; i++) {
        double x = doubles[i];
        put_double(polynomial(x, floats[i % 3], 4, 0.3));
        put_double(x < 0 ? -x : __builtin_sqrt(x));
        put_double((float)x / floats[i % 3] + (double)(i - 3) + (double)(unsigned)-i);
        put_integer((int)x + (x >= 2.5) + 2 * (x != doubles[2]) + 4 * ((float)x < floats[0]));
        put_double(x > 1 ? __builtin_fabs(x - 9) : doubles[5]);
    }
    return 0;
}
