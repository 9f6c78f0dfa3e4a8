// The software's results and exceptions against the processor's own, in every mode.
#include "mips-sim/machine/rounding.h"

#include <criterion/criterion.h>
#include <fenv.h>
#include <math.h>
#include <string.h>

#include "base/memory.h"

enum { TRIALS = 30000 };

// Some processors, such as ARM's, see an underflow before rounding, where MIPS and x86 see it
// after.
#ifdef __x86_64__
static const uint32_t compared_exceptions = UINT32_MAX;
#else
static const uint32_t compared_exceptions = ~(uint32_t)FLOAT_UNDERFLOW;
#endif

static uint64_t next_random(uint64_t *state) {
    *state = *state * 6364136223846793005 + 1442695040888963407;
    return *state ^ *state >> 29;
}

// Mistakes hide at the ends of the range, and in long runs of ones or zeros.
static double random_number(uint64_t *state, FloatFormat format) {
    uint32_t precision = format == FLOAT_SINGLE ? 23 : 52;
    uint64_t top = format == FLOAT_SINGLE ? 0xff : 0x7ff, some = next_random(state) >> 8;
    uint64_t exponents[] = {0,
                            some % 4,
                            some % 60,
                            top / 4 + some % 4,
                            top / 2 - some % 60,
                            top / 2 + some % 2,
                            top - some % 4,
                            some % top};
    uint64_t run = UINT64_MAX << next_random(state) % precision;
    uint64_t fractions[] = {
        0, UINT64_MAX, run, ~run, run + 1, next_random(state) & run, next_random(state)};
    uint64_t exponent = exponents[(next_random(state) >> 8) % COUNT_OF(exponents)];
    uint64_t fraction = fractions[(next_random(state) >> 8) % COUNT_OF(fractions)];
    // The largest exponent is kept for the infinities: a NaN's exceptions are not this module's.
    uint64_t bits =
        exponent << precision | (exponent == top ? 0 : fraction % (UINT64_C(1) << precision));
    uint32_t low = (uint32_t)bits;
    float single;
    double wide;
    memcpy(&single, &low, sizeof single);
    memcpy(&wide, &bits, sizeof wide);
    return (format == FLOAT_SINGLE ? single : wide) * (next_random(state) >> 63 ? -1 : 1);
}

// The operations are the four signs, `r` for the square root, and `n` to narrow to a single.
#define ON_HARDWARE(type, root)                                                                    \
    volatile type one = (type)left, other = (type)right;                                           \
    switch (operation) {                                                                           \
    case '+': return one + other;                                                                  \
    case '-': return one - other;                                                                  \
    case '*': return one * other;                                                                  \
    case '/': return one / other;                                                                  \
    case 'r': return root(one);                                                                    \
    default: return (float)one;                                                                    \
    }

static double single_on_hardware(double left, char operation, double right) {
    ON_HARDWARE(float, sqrtf)
}

static double double_on_hardware(double left, char operation, double right) {
    ON_HARDWARE(double, sqrt)
}

static double on_hardware(Rounding *rounding, FloatFormat format, double left, char operation,
                          double right) {
    static const int modes[] = {FE_TONEAREST, FE_TOWARDZERO, FE_UPWARD, FE_DOWNWARD};
    static const int flags[] = {FE_INEXACT, FE_UNDERFLOW, FE_OVERFLOW, FE_DIVBYZERO, FE_INVALID};
    // Called through this, the arithmetic cannot be moved across the calls of <fenv.h>.
    double (*volatile compute)(double, char, double) =
        format == FLOAT_SINGLE ? single_on_hardware : double_on_hardware;
    fesetround(modes[rounding->mode]);
    feclearexcept(FE_ALL_EXCEPT);
    double result = compute(left, operation, right);
    int raised = fetestexcept(FE_ALL_EXCEPT);
    fesetround(FE_TONEAREST);
    for (uint32_t index = 0; index < COUNT_OF(flags); index++)
        rounding->exceptions |= raised & flags[index] ? 1U << index : 0;
    return result;
}

static double in_software(Rounding *rounding, FloatFormat format, double left, char operation,
                          double right) {
    if (operation == 'n')
        return rounded_to_single(rounding, left);
    return operation == 'r' ? rounded_square_root(rounding, format, left)
                            : rounded_arithmetic(rounding, format, left, operation, right);
}

static bool are_identical(double one, double other) {
    return isnan(one) ? isnan(other) : one == other && !signbit(one) == !signbit(other);
}

// Gives the exceptions that were raised.
static uint32_t compare(FloatFormat format, double left, char operation, double right) {
    uint32_t raised = 0;
    for (RoundingMode mode = ROUND_TO_NEAREST; mode <= ROUND_DOWN; mode++) {
        Rounding hard = {mode, 0}, soft = {mode, 0};
        double expected = on_hardware(&hard, format, left, operation, right);
        double found = in_software(&soft, format, left, operation, right);
        if (!are_identical(expected, found) ||
            (hard.exceptions ^ soft.exceptions) & compared_exceptions)
            cr_assert_fail("%a %c %a in %d bytes, mode %d: %a with %u, not %a with %u", left,
                           operation, right, format, mode, found, soft.exceptions, expected,
                           hard.exceptions);
        raised |= soft.exceptions;
    }
    return raised;
}

static void compare_at_random(FloatFormat format) {
    uint64_t state = format;
    uint32_t raised = 0;
    for (uint32_t trial = 0; trial < TRIALS; trial++) {
        double left = random_number(&state, format), right = random_number(&state, format);
        for (const char *operation = "+-*/r"; *operation; operation++)
            raised |= compare(format, left, *operation, right);
        double near_single = random_number(&state, FLOAT_SINGLE);
        compare(FLOAT_DOUBLE, trial % 2 ? left : near_single * (1 + ldexp(1, -(int)(trial % 53))),
                'n', 0);
    }
    cr_assert_eq(raised, 2 * FLOAT_INVALID - 1, "the trials raise all five exceptions");
}

Test(rounding, singles_agree_with_the_processor) {
    compare_at_random(FLOAT_SINGLE);
}

Test(rounding, doubles_agree_with_the_processor) {
    compare_at_random(FLOAT_DOUBLE);
}

Test(rounding, a_result_that_rounds_to_a_normal_number_does_not_underflow) {
    Rounding rounding = {ROUND_TO_NEAREST, 0};
    cr_assert_eq(rounded_to_single(&rounding, 0x1.ffffffp-127), 0x1p-126F);
    cr_assert_eq(rounding.exceptions, FLOAT_INEXACT);
    // With 24 bits this one is exact, and too small: only the loss of its last bit rounds it up.
    cr_assert_eq(rounded_to_single(&rounding, 0x1.fffffep-127), 0x1p-126F);
    cr_assert_eq(rounding.exceptions, FLOAT_INEXACT | FLOAT_UNDERFLOW);
}
