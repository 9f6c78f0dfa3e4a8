// The twin of sorts.ml.
#include "../io.h"

static int t[1000], n, seed = 5;

static void shuffle(void) {
    for (int i = 0; i < n; i++) {
        seed = seed * 1103515245 + 12345;
        t[i] = seed / 65536 % 1000;
    }
}

static void insertion(void) {
    for (int i = 1; i < n; i++) {
        int x = t[i], j = i;
        for (; j > 0 && t[j - 1] > x; j--)
            t[j] = t[j - 1];
        t[j] = x;
    }
}

static void selection(void) {
    for (int i = 0; i < n - 1; i++) {
        int least = i;
        for (int j = i + 1; j < n; j++)
            if (t[j] < t[least])
                least = j;
        int x = t[i];
        t[i] = t[least];
        t[least] = x;
    }
}

static void bubbles(void) {
    int end = n, has_changed;
    do {
        has_changed = 0;
        end--;
        for (int i = 0; i < end; i++)
            if (t[i] > t[i + 1]) {
                int x = t[i];
                t[i] = t[i + 1];
                t[i + 1] = x;
                has_changed = 1;
            }
    } while (has_changed);
}

static void print_checksum(void) {
    int sum = 0;
    for (int i = 0; i < n; i++)
        sum = sum * 3 + t[i];
    print_int(sum);
    print_string("\n");
}

void program(void) {
    n = read_int();
    shuffle();
    insertion();
    print_checksum();
    shuffle();
    selection();
    print_checksum();
    shuffle();
    bubbles();
    print_checksum();
}
