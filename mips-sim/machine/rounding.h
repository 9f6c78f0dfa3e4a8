// IEEE 754 arithmetic in software, in any rounding mode and with its five exceptions. WebAssembly
// has neither modes nor flags, and processors differ about underflow, so no host's are used.
//
// Numbers of both formats travel as doubles, which hold a single exactly. A NaN operand gives a NaN
// and raises nothing: whether it signals is for the caller to say.
#pragma once

#include <stdint.h>

// Both enumerations have the values of FCSR's fields.
typedef enum { ROUND_TO_NEAREST, ROUND_TOWARD_ZERO, ROUND_UP, ROUND_DOWN } RoundingMode;

typedef enum {
    FLOAT_INEXACT = 1,
    FLOAT_UNDERFLOW = 2,
    FLOAT_OVERFLOW = 4,
    FLOAT_DIVISION_BY_ZERO = 8,
    FLOAT_INVALID = 16,
} FloatException;

typedef enum { FLOAT_SINGLE = sizeof(float), FLOAT_DOUBLE = sizeof(double) } FloatFormat;

typedef struct {
    RoundingMode mode;
    uint32_t exceptions; // each function adds those that it raises
} Rounding;

// `sign` is one of `+ - * /`.
double rounded_arithmetic(Rounding *rounding, FloatFormat format, double left, char sign,
                          double right);
double rounded_square_root(Rounding *rounding, FloatFormat format, double value);
float rounded_to_single(Rounding *rounding, double value);
