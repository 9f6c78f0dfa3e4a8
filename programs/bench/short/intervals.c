// The twin of intervals.tg.
#include "../io.h"

enum { N = 1024 };
typedef struct List {
    int head;
    struct List *tail;
} List;
static int *sums, seed = 6;

static int next_random(void) {
    seed = seed * 1103515245 + 12345;
    return seed / 4194305 + 511;
}

static void change(int node, int low, int high, int place, int amount) {
    sums[node] += amount;
    if (low < high) {
        int middle = (low + high) / 2;
        if (place <= middle)
            change(2 * node, low, middle, place, amount);
        else
            change(2 * node + 1, middle + 1, high, place, amount);
    }
}

static int total(int node, int low, int high, int first, int last) {
    if (last < low || high < first)
        return 0;
    if (first <= low && high <= last)
        return sums[node];
    int middle = (low + high) / 2;
    return total(2 * node, low, middle, first, last) +
           total(2 * node + 1, middle + 1, high, first, last);
}

static List *insert(List *l, int x) {
    if (l && x >= l->head) {
        l->tail = insert(l->tail, x);
        return l;
    }
    List *cell = allocate(sizeof *cell);
    *cell = (List){x, l};
    return cell;
}

void program(void) {
    sums = allocate(sizeof(int) * 2 * N);
    int result = 0, count = read_int();
    List *sorted = insert(NULL, 0);
    for (int i = 1; i <= count; i++) {
        change(1, 0, N - 1, next_random(), i);
        int first = next_random();
        result += total(1, 0, N - 1, first, first + 200);
        if (i < 400)
            sorted = insert(sorted, first);
    }
    print_int(result);
    print_string(" ");
    // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): the input asks for many insertions.
    print_int(sorted->tail->tail->head);
    print_string("\n");
}
