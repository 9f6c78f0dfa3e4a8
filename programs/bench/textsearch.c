// The twin of textsearch.ml.
#include "io.h"

enum { LENGTH = 50000, WORD = 8 };
static int book[LENGTH], sought[WORD], seed;

static int letter(void) {
    seed = (seed * 75 + 74) % 65537;
    return 'a' + seed % 7 / 3;
}

static int with_borders(const int *text, int text_length, const int *word, int word_length) {
    int border[WORD + 1] = {-1}, count = 0;
    for (int i = 0, k = -1; i < word_length; i++) {
        while (k >= 0 && word[k] != word[i])
            k = border[k];
        border[i + 1] = ++k;
    }
    for (int i = 0, k = 0; i < text_length; i++) {
        while (k >= 0 && word[k] != text[i])
            k = border[k];
        if (++k == word_length) {
            count++;
            k = border[k];
        }
    }
    return count;
}

static int starts(const int *text, int start, const int *word, int word_length) {
    for (int i = 0; i < word_length; i++)
        if (text[start + i] != word[i])
            return 0;
    return 1;
}

void program(void) {
    int words = read_int(), fast = 0, naive = 0;
    seed = read_int();
    for (int i = 0; i < LENGTH; i++)
        book[i] = letter();
    for (int k = 1; k <= words; k++) {
        for (int i = 0; i < WORD; i++)
            sought[i] = letter();
        fast += with_borders(book, LENGTH, sought, WORD);
        for (int i = 0; i <= LENGTH - WORD; i++)
            if (starts(book, i, sought, WORD))
                naive++;
    }
    print_int(fast);
    print_string(" ");
    print_int(naive);
    print_string("\n");
}
