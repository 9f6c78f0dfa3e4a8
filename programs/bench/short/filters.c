// The twin of filters.ml.
#include "../io.h"

enum { N = 2000, TAPS = 24, SIDE = 64 };
static int input[N], output[N], kernel[TAPS], image[SIDE][SIDE], blurred[SIDE][SIDE], bins[16];

static int magnitude(int x) {
    return x < 0 ? -x : x;
}

void program(void) {
    int rounds = read_int(), peak = 0, positives = 0;
    for (int i = 0; i < TAPS; i++)
        kernel[i] = i * (TAPS - i) - 90;
    for (int round = 1; round <= rounds; round++) {
        for (int i = 0; i < N; i++)
            input[i] = (i * i + round) % 201 - 100;
        for (int i = TAPS; i < N; i++) {
            int sum = 0;
            for (int j = 0; j < TAPS; j++)
                sum += kernel[j] * input[i - j];
            output[i] = sum / 64;
        }
        for (int i = 1; i < N; i++) {
            if (magnitude(output[i]) > peak)
                peak = magnitude(output[i]);
            if (output[i] > 0)
                positives++;
            input[i] = input[i - 1] + output[i];
        }
        for (int i = 0; i < SIDE; i++)
            for (int j = 0; j < SIDE; j++)
                image[i][j] = magnitude(input[i * 20 + j]) % 256;
        for (int i = 1; i < SIDE - 1; i++)
            for (int j = 1; j < SIDE - 1; j++) {
                blurred[i][j] = (4 * image[i][j] + image[i - 1][j] + image[i + 1][j] +
                                 image[i][j - 1] + image[i][j + 1]) /
                                8;
                bins[blurred[i][j] / 16]++;
            }
    }
    print_int(peak);
    print_string(" ");
    print_int(positives);
    print_string(" ");
    print_int(bins[3]);
    print_string(" ");
    print_int(bins[9]);
    print_string("\n");
}
