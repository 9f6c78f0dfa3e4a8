// Each operation finds its result on integers, with a few bits more than the format keeps, and then
// rounds it once. The last of those bits is *sticky*: it is set if anything beyond it was not 0.
#include "mips-sim/machine/rounding.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>

// The number `significand` * 2^`exponent`, with a sign.
typedef struct {
    bool is_negative;
    uint64_t significand;
    int32_t exponent;
} Unpacked;

// For a finite number that is not 0. The significand has exactly 53 bits.
static Unpacked unpack(double value) {
    int exponent;
    double fraction = frexp(fabs(value), &exponent);
    return (Unpacked){value < 0, (uint64_t)(fraction * 0x1p53), exponent - DBL_MANT_DIG};
}

static uint64_t shift_right_sticky(uint64_t bits, int32_t count) {
    return count >= 64 ? bits != 0 : bits >> count | (bits >> count << count != bits);
}

static bool rounds_away_from_zero(RoundingMode mode, bool is_negative) {
    return mode == (is_negative ? ROUND_DOWN : ROUND_UP);
}

// Drops at least two low bits of the significand, and rounds what is left.
static uint64_t drop_bits(RoundingMode mode, Unpacked number, int32_t count, bool *is_inexact) {
    enum { HALF = 2 };
    uint64_t bits = shift_right_sticky(number.significand, count - 2);
    uint64_t kept = bits >> 2, quarters = bits & 3;
    *is_inexact = quarters != 0;
    if (mode == ROUND_TO_NEAREST)
        return kept + (quarters > HALF || (quarters == HALF && kept % 2 == 1));
    return kept + (*is_inexact && rounds_away_from_zero(mode, number.is_negative));
}

// The significand is neither 0 nor wider than 63 bits. As on MIPS, a result underflows if it is
// inexact, and would be below the normal numbers even after rounding to full precision.
static double round_to_format(Rounding *rounding, FloatFormat format, Unpacked number) {
    bool is_single = format == FLOAT_SINGLE, is_inexact;
    int32_t precision = is_single ? FLT_MANT_DIG : DBL_MANT_DIG;
    int32_t room = __builtin_clzll(number.significand) - 1;
    number.significand <<= room;
    number.exponent -= room;

    int32_t dropped = 63 - precision;
    int32_t shortfall = (is_single ? FLT_MIN_EXP : DBL_MIN_EXP) - (number.exponent + 63);
    uint64_t kept = drop_bits(rounding->mode, number, dropped, &is_inexact);
    bool is_tiny = shortfall > (int32_t)(kept >> precision);
    if (shortfall > 0) { // a subnormal number has fewer bits
        dropped += shortfall;
        kept = drop_bits(rounding->mode, number, dropped, &is_inexact);
    }
    if (is_inexact)
        rounding->exceptions |= FLOAT_INEXACT | (is_tiny ? FLOAT_UNDERFLOW : 0);

    double size = ldexp((double)kept, number.exponent + dropped);
    double largest = is_single ? FLT_MAX : DBL_MAX;
    if (size > largest) {
        rounding->exceptions |= FLOAT_OVERFLOW | FLOAT_INEXACT;
        bool is_infinite = rounding->mode == ROUND_TO_NEAREST ||
                           rounds_away_from_zero(rounding->mode, number.is_negative);
        size = is_infinite ? INFINITY : largest;
    }
    return number.is_negative ? -size : size;
}

static Unpacked sum(Unpacked larger, Unpacked smaller) {
    enum { EXTRA_BITS = 9 };
    uint64_t one = larger.significand << EXTRA_BITS;
    uint64_t other =
        shift_right_sticky(smaller.significand << EXTRA_BITS, larger.exponent - smaller.exponent);
    return (Unpacked){larger.is_negative,
                      larger.is_negative == smaller.is_negative ? one + other : one - other,
                      larger.exponent - EXTRA_BITS};
}

// Long multiplication, with digits of 32 bits. Of the 106 bits of the product, 62 are kept.
static Unpacked product(Unpacked left, Unpacked right) {
    uint64_t left_high = left.significand >> 32, left_low = (uint32_t)left.significand;
    uint64_t right_high = right.significand >> 32, right_low = (uint32_t)right.significand;
    uint64_t low = left_low * right_low;
    uint64_t middle = left_high * right_low + left_low * right_high + (low >> 32);
    uint64_t high = left_high * right_high + (middle >> 32);
    return (Unpacked){left.is_negative != right.is_negative,
                      high << 20 | shift_right_sticky(middle << 32 | (uint32_t)low, 44),
                      left.exponent + right.exponent + 44};
}

// Long division, with digits of 10 bits.
static Unpacked quotient(Unpacked left, Unpacked right) {
    enum { DIGIT_BITS = 10, DIGITS = 6 };
    uint64_t bits = 0, remainder = left.significand;
    for (int digit = 0; digit < DIGITS; digit++) {
        remainder <<= DIGIT_BITS;
        bits = bits << DIGIT_BITS | remainder / right.significand;
        remainder %= right.significand;
    }
    return (Unpacked){left.is_negative != right.is_negative, bits | (remainder != 0),
                      left.exponent - right.exponent - DIGITS * DIGIT_BITS};
}

// As by hand: each pair of the number's bits, then of zeros, gives one bit of the root.
static Unpacked square_root(Unpacked number) {
    enum { PAIRS_OF_NUMBER = 27, PAIRS = 56 };
    int32_t odd = number.exponent & 1;
    uint64_t pairs = number.significand << odd << (64 - 2 * PAIRS_OF_NUMBER);
    uint64_t root = 0, remainder = 0;
    for (int pair = 0; pair < PAIRS; pair++, pairs <<= 2) {
        remainder = remainder << 2 | pairs >> 62;
        uint64_t candidate = root << 2 | 1, fits = remainder >= candidate;
        remainder -= fits * candidate;
        root = root << 1 | fits;
    }
    return (Unpacked){false, root | (remainder != 0),
                      (number.exponent - odd) / 2 - (PAIRS - PAIRS_OF_NUMBER)};
}

static bool is_ordinary(double value) {
    return isfinite(value) && value != 0;
}

// With a zero, an infinity or a NaN among its operands, the host's own result is exact.
static double special(Rounding *rounding, double left, double right, double result) {
    if (isnan(result) && !isunordered(left, right))
        rounding->exceptions |= FLOAT_INVALID;
    return result;
}

static double add(Rounding *rounding, FloatFormat format, double left, double right) {
    if (isfinite(left) && left == -right && !signbit(left) != !signbit(right))
        return rounding->mode == ROUND_DOWN ? -0.0 : 0.0;
    if (!is_ordinary(left) || !is_ordinary(right))
        return special(rounding, left, right, left + right);
    return round_to_format(rounding, format,
                           fabs(left) >= fabs(right) ? sum(unpack(left), unpack(right))
                                                     : sum(unpack(right), unpack(left)));
}

double rounded_arithmetic(Rounding *rounding, FloatFormat format, double left, char sign,
                          double right) {
    if (sign == '+' || sign == '-')
        return add(rounding, format, left, sign == '+' ? right : -right);
    if (sign == '/' && is_ordinary(left) && right == 0)
        rounding->exceptions |= FLOAT_DIVISION_BY_ZERO;
    if (!is_ordinary(left) || !is_ordinary(right))
        return special(rounding, left, right, sign == '*' ? left * right : left / right);
    return round_to_format(rounding, format,
                           (sign == '*' ? product : quotient)(unpack(left), unpack(right)));
}

double rounded_square_root(Rounding *rounding, FloatFormat format, double value) {
    if (!is_ordinary(value) || value < 0)
        return special(rounding, value, value, value < 0 ? NAN : value);
    return round_to_format(rounding, format, square_root(unpack(value)));
}

float rounded_to_single(Rounding *rounding, double value) {
    return (float)(is_ordinary(value) ? round_to_format(rounding, FLOAT_SINGLE, unpack(value))
                                      : value);
}
