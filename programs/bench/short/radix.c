// The twin of radix.ml.
#include "../io.h"

enum { N = 6000 };
typedef struct {
    int key, rank, weight;
} Card;
static Card t[N], u[N];
static int n, seed = 21;

static void fill(void) {
    for (int i = 0; i < n; i++) {
        seed = (seed * 75 + 74) % 65537;
        t[i].key = seed;
        t[i].rank = i;
    }
}

static void distribute(const Card from[], Card to[], int unit) {
    int start[17] = {0};
    for (int i = 0, end = n; i < end; i++)
        start[from[i].key / unit % 16 + 1]++;
    for (int c = 1; c <= 16; c++)
        start[c] += start[c - 1];
    for (int i = 0, end = n; i < end; i++)
        to[start[from[i].key / unit % 16]++] = from[i];
}

static void shell(void) {
    for (int gap = 1093; gap > 0; gap /= 3)
        for (int i = gap; i < n; i++) {
            Card card = t[i];
            int j = i;
            for (; j >= gap && t[j - gap].key > card.key; j -= gap)
                t[j] = t[j - gap];
            t[j] = card;
        }
}

void program(void) {
    n = read_int();
    fill();
    distribute(t, u, 1);
    distribute(u, t, 16);
    distribute(t, u, 256);
    distribute(u, t, 4096);
    print_int(t[n / 2].rank);
    print_string(" ");
    fill();
    shell();
    print_int(t[n / 2].rank);
    print_string("\n");
}
