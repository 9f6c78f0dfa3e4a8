// The twin of pancakes.ml.
#include "io.h"

enum { MAX = 12 };

typedef struct {
    int pancakes[MAX];
} Pile;

static Pile pile;
static int n, worst, total;

static void swap(int *x, int *y) {
    int z = *x;
    *x = *y;
    *y = z;
}

static int flips(Pile p) {
    int count = 0;
    for (; p.pancakes[0] != 0; count++) {
        int i = 0, j = p.pancakes[0];
        do {
            swap(&p.pancakes[i++], &p.pancakes[j--]);
        } while (i < j);
    }
    return count;
}

static void permute(int k) {
    if (k == n) {
        int count = flips(pile);
        total += count;
        if (count > worst)
            worst = count;
    }
    for (int i = k, last = n - 1; i <= last; i++) {
        swap(&pile.pancakes[k], &pile.pancakes[i]);
        permute(k + 1);
        swap(&pile.pancakes[k], &pile.pancakes[i]);
    }
}

void program(void) {
    n = read_int();
    for (int i = 0; i < n; i++)
        pile.pancakes[i] = i;
    permute(0);
    print_int(worst);
    print_string(" ");
    print_int(total);
    print_string("\n");
}
