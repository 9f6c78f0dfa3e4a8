// The twin of words.ml.
#include "../io.h"

enum { N = 5000 };
static int text[N], code[2 * N], words, numbers, sum;

static int is_letter(int c) {
    return c >= 'a' && c <= 'z';
}

static int is_digit(int c) {
    return c >= '0' && c <= '9';
}

static void scan(void) {
    int state = 0, value = 0;
    for (int i = 0; i < N; i++)
        if (is_letter(text[i])) {
            if (state != 1)
                words++;
            state = 1;
        } else if (is_digit(text[i])) {
            if (state == 0) {
                numbers++;
                state = 2;
                value = 0;
            }
            if (state == 2)
                value = 10 * value + text[i] - '0';
        } else {
            if (state == 2)
                sum += value;
            state = 0;
        }
}

static void shift(int step) {
    for (int i = 0; i < N; i++)
        if (is_letter(text[i]))
            text[i] = 'a' + (text[i] - 'a' + step) % 26;
}

static int compress(void) {
    int length = 0;
    for (int i = 0, j; i < N; i = j) {
        j = i + 1;
        while (j < N && text[j] == text[i])
            j++;
        code[length] = j - i;
        code[length + 1] = text[i];
        length += 2;
    }
    return length;
}

void program(void) {
    int rounds = read_int(), seed = 2, pairs = 0;
    for (int i = 0; i < N; i++) {
        seed = (seed * 75 + 74) % 65537;
        if (seed % 7 == 0)
            text[i] = ' ';
        else if (seed % 5 == 0)
            text[i] = '0' + seed % 9;
        else
            text[i] = 'a' + seed % 3;
    }
    for (int round = 1; round <= rounds; round++) {
        scan();
        shift(round);
        pairs += code[compress() - 1];
    }
    print_int(words);
    print_string(" ");
    print_int(numbers);
    print_string(" ");
    print_int(sum);
    print_string(" ");
    print_int(pairs);
    print_string("\n");
}
