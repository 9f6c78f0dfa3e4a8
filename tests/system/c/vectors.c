// Loops over arrays of reals. All results are exact, so that `-ffast-math` changes none.
#include "io.h"

#define APART __attribute__((noinline))

// The casts to `char *` lead to indexed loads and stores.
// NOLINTBEGIN(bugprone-macro-parentheses): a type cannot stand in parentheses.
#define KERNELS(Real, name, root)                                                                  \
    APART Real name##_at(Real *cells, int from, int to) {                                          \
        Real cell = *(Real *)((char *)cells + from);                                               \
        return *(Real *)((char *)cells + to) = cell + cell;                                        \
    }                                                                                              \
    APART void name##_products(Real *out, Real a, Real b, Real c, Real d) {                        \
        out[0] = a * b + c;                                                                        \
        out[1] = a * c - d;                                                                        \
        out[2] = -(a * d + b);                                                                     \
        out[3] = -(b * c - a);                                                                     \
        out[4] = 1 / b;                                                                            \
        out[5] = 1 / root(d);                                                                      \
    }                                                                                              \
    APART void name##_show(int count) {                                                            \
        Real cells[8] = {0};                                                                       \
        name##_products(cells, (Real)count / 2, count >> 1, 0.75, 2 * count);                      \
        Real sum = name##_at(cells, count / 8 * sizeof(Real), (count - 1) * sizeof(Real));         \
        for (int index = 0; index < count; index++) {                                              \
            sum += cells[index] * cells[index * 3 % count];                                        \
            put_double(cells[index] > 1 ? sum : cells[index]);                                     \
        }                                                                                          \
    }

// NOLINTEND(bugprone-macro-parentheses)

KERNELS(float, single, __builtin_sqrtf)
KERNELS(double, twice, __builtin_sqrt)

volatile int seed = 8;

int main(void) {
    single_show(seed);
    twice_show(seed);
    return 0;
}
