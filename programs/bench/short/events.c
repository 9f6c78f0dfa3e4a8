// The twin of events.tg.
#include "../io.h"

typedef struct Heap {
    int time, rank;
    struct Heap *left, *right;
} Heap;
static int seed = 8;

static int next_random(void) {
    seed = seed * 1103515245 + 12345;
    return seed / 1048576 + 2048;
}

static int rank(const Heap *h) {
    return h ? h->rank : 0;
}

static Heap *merge(Heap *a, Heap *b) {
    if (!a)
        return b;
    if (!b)
        return a;
    if (b->time < a->time)
        return merge(b, a);
    Heap *merged = merge(a->right, b);
    if (rank(a->left) < rank(merged)) {
        a->right = a->left;
        a->left = merged;
    } else {
        a->right = merged;
    }
    a->rank = rank(a->right) + 1;
    return a;
}

static Heap *add(Heap *h, int time) {
    Heap *single = allocate(sizeof *single);
    *single = (Heap){time, 1, NULL, NULL};
    return merge(h, single);
}

void program(void) {
    Heap *pending = add(NULL, 0);
    int now = 0;
    for (int i = 1; i <= 500; i++)
        pending = add(pending, next_random());
    for (int i = read_int(); i > 0; i--) {
        now = pending->time;
        pending = add(merge(pending->left, pending->right), now + next_random());
    }
    print_int(now);
    print_string("\n");
}
