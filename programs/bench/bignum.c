// The twin of bignum.ml.
#include "io.h"

enum { BASE = 10000 };

typedef struct {
    int length, limbs[3000];
} Number;

static Number number;

static void multiply(Number *x, int factor) {
    int carry = 0;
    for (int i = 0, length = x->length; i < length; i++) {
        carry += x->limbs[i] * factor;
        x->limbs[i] = carry % BASE;
        carry /= BASE;
    }
    for (; carry > 0; carry /= BASE)
        x->limbs[x->length++] = carry % BASE;
}

static int divide(Number *x, int divisor) {
    int rest = 0;
    for (int i = x->length - 1; i >= 0; i--) {
        rest = rest * BASE + x->limbs[i];
        x->limbs[i] = rest / divisor;
        rest %= divisor;
    }
    while (x->length > 1 && x->limbs[x->length - 1] == 0)
        x->length--;
    return rest;
}

void program(void) {
    int n = read_int(), sum = 0, rests = 0;
    number.length = number.limbs[0] = 1;
    for (int i = 2; i <= n; i++)
        multiply(&number, i);
    for (int i = 0; i < number.length; i++)
        sum += number.limbs[i];
    for (int i = n + 1; i <= 2 * n; i++)
        rests += divide(&number, i);
    print_int(sum);
    print_string(" ");
    print_int(rests);
    print_string("\n");
}
