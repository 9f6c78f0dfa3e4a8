// The twin of strings.tg. As there, a string never changes, knows its size and may hold zeros.
#include "io.h"

typedef struct {
    int size;
    char bytes[];
} String;

enum { COUNT = 2000 };

static int seed = 3;
static const String *syllables[12];

static String *new_string(int size) {
    String *string = allocate(sizeof *string + size + 1);
    string->size = size;
    return string;
}

static const String *of_character(int character) {
    static String *made[256];
    if (!made[character]) {
        made[character] = new_string(1);
        made[character]->bytes[0] = (char)character;
    }
    return made[character];
}

static const String *concat(const String *left, const String *right) {
    String *joined = new_string(left->size + right->size);
    __builtin_memcpy(joined->bytes, left->bytes, left->size);
    __builtin_memcpy(joined->bytes + left->size, right->bytes, right->size);
    return joined;
}

static int compare(const String *left, const String *right) {
    int shorter = left->size < right->size ? left->size : right->size;
    for (int i = 0; i < shorter; i++)
        if (left->bytes[i] != right->bytes[i])
            return (unsigned char)left->bytes[i] - (unsigned char)right->bytes[i];
    return left->size - right->size;
}

static int next_random(int bound) {
    seed = seed * 1103515245 + 12345;
    return (seed / 65536 + 32768) % bound;
}

static const String *letter(char first, int count) {
    return of_character(first + next_random(count));
}

static const String *decimal(int n) {
    const String *digit = of_character('0' + n % 10);
    return n < 10 ? digit : concat(decimal(n / 10), digit);
}

static const String *word(void) {
    const String *w = syllables[next_random(12)];
    for (int i = 0, last = next_random(3); i <= last; i++)
        w = concat(w, syllables[next_random(12)]);
    return concat(w, decimal(next_random(120)));
}

static void sort(const String **t, int low, int high) {
    if (low >= high)
        return;
    const String *pivot = t[(low + high) / 2];
    int i = low, j = high;
    while (i <= j) {
        while (compare(t[i], pivot) < 0)
            i++;
        while (compare(t[j], pivot) > 0)
            j--;
        if (i <= j) {
            const String *held = t[i];
            t[i++] = t[j];
            t[j--] = held;
        }
    }
    sort(t, low, j);
    sort(t, i, high);
}

static int has(const String **t, int count, const String *wanted) {
    int low = 0, high = count - 1;
    while (low < high) {
        int middle = (low + high) / 2;
        if (compare(t[middle], wanted) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return compare(t[low], wanted) == 0;
}

void program(void) {
    for (int i = 0; i < 12; i++) {
        const String *consonant = letter('b', 3);
        syllables[i] = concat(consonant, letter('o', 2));
    }
    const String *empty = new_string(0), *blank = of_character(' '), *line = empty;
    int found = 0, lines = 0, rounds = read_int();
    for (int round = 1; round <= rounds; round++) {
        const String **t = allocate(COUNT * sizeof *t);
        for (int i = 0; i < COUNT; i++)
            t[i] = word();
        sort(t, 0, COUNT - 1);
        for (int i = 1; i <= COUNT; i++)
            found += has(t, COUNT, word());
        for (int i = 0; i < COUNT; i++) {
            if (line->size + t[i]->size > 60) {
                lines++;
                line = empty;
            }
            line = concat(line, concat(t[i], blank));
        }
    }
    print_int(found);
    print_string(" ");
    print_int(lines);
    print_string(" ");
    print_string(line->bytes);
    print_string("\n");
}
