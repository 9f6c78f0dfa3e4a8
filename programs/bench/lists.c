// The twin of lists.tg.
#include "io.h"

typedef struct List {
    int head;
    struct List *tail;
} List;

static int seed = 1;

static int next_random(void) {
    seed = seed * 1103515245 + 12345;
    return seed / 65536 + 32768;
}

static List *cons(int head, List *tail) {
    List *cell = allocate(sizeof *cell);
    *cell = (List){head, tail};
    return cell;
}

static List *build(int n) {
    if (n == 0)
        return NULL;
    int head = next_random();
    return cons(head, build(n - 1));
}

static int length(const List *l) {
    return l ? 1 + length(l->tail) : 0;
}

static List *scale(const List *l, int factor) {
    return l ? cons(l->head * factor + 1, scale(l->tail, factor)) : NULL;
}

static List *above(const List *l, int least) {
    if (!l)
        return NULL;
    return l->head > least ? cons(l->head, above(l->tail, least)) : above(l->tail, least);
}

static List *reverse(const List *l, List *reversed) {
    return l ? reverse(l->tail, cons(l->head, reversed)) : reversed;
}

static List *merge(List *a, List *b) {
    List *first = a;
    if (a->head <= b->head) {
        a = a->tail;
    } else {
        first = b;
        b = b->tail;
    }
    List *last = first;
    while (a && b) {
        if (a->head <= b->head) {
            last->tail = a;
            last = a;
            a = a->tail;
        } else {
            last->tail = b;
            last = b;
            b = b->tail;
        }
    }
    last->tail = a ? a : b;
    return first;
}

// NOLINTBEGIN(clang-analyzer-core.NullDereference): `n` is the list's length.
static List *sort(List *l, int n) {
    if (n < 2)
        return l;
    List *middle = l;
    for (int i = 2; i <= n / 2; i++)
        middle = middle->tail;
    List *rest = middle->tail;
    middle->tail = NULL;
    List *front = sort(l, n / 2);
    return merge(front, sort(rest, n - n / 2));
}
// NOLINTEND(clang-analyzer-core.NullDereference)

static int checksum(const List *l) {
    int sum = 0;
    for (; l; l = l->tail)
        sum = sum * 31 + l->head;
    return sum;
}

void program(void) {
    int total = 0, rounds = read_int();
    for (int round = 1; round <= rounds; round++) {
        List *l = reverse(above(scale(build(2000), 3), 40000), NULL);
        total += checksum(sort(l, length(l)));
    }
    print_int(total);
    print_string("\n");
}
