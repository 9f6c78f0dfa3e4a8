// The twin of parser.ml.
#include "../io.h"

static int text[6000], end, cursor, seed = 5;

static int next_random(int n) {
    seed = (seed * 75 + 74) % 65537;
    return seed % n;
}

static void put(int c) {
    text[end++] = c;
}

static void invent(int level) {
    if (level == 0) {
        put('1' + next_random(9));
        put('0' + next_random(10));
        return;
    }
    put('(');
    invent(level - 1);
    put(next_random(3) == 0 ? '*' : next_random(2) == 0 ? '+' : '-');
    invent(level - 1);
    put(')');
}

static int sum(void);

static int factor(void) {
    int v = 0;
    if (text[cursor] == '(') {
        cursor++;
        v = sum();
        cursor++;
        return v;
    }
    while (text[cursor] >= '0' && text[cursor] <= '9')
        v = 10 * v + text[cursor++] - '0';
    return v;
}

static int product(void) {
    int v = factor();
    while (text[cursor] == '*') {
        cursor++;
        v *= factor();
    }
    return v;
}

static int sum(void) {
    int v = product();
    while (text[cursor] == '+' || text[cursor] == '-') {
        cursor++;
        if (text[cursor - 1] == '+')
            v += product();
        else
            v -= product();
    }
    return v;
}

void program(void) {
    int rounds = read_int(), total = 0;
    invent(10);
    for (int round = 1; round <= rounds; round++) {
        cursor = 0;
        total = total * 3 + sum();
    }
    print_int(total);
    print_string("\n");
}
