// The twin of graphs.tg.
#include "../io.h"

typedef struct Edge {
    int target;
    struct Edge *next;
} Edge;
static Edge **first;
static int n, seed = 9, *distance, *queue;

static int next_random(int bound) {
    seed = seed * 1103515245 + 12345;
    int r = seed / 65536 + 32768;
    return r - r / bound * bound;
}

static void clear(void) {
    for (int v = 0, end = n; v < end; v++)
        distance[v] = -1;
}

static int farthest(int source) {
    int head = 0, tail = 1;
    clear();
    distance[source] = 0;
    queue[0] = source;
    while (head < tail) {
        int v = queue[head++];
        for (const Edge *e = first[v]; e; e = e->next)
            if (distance[e->target] < 0) {
                distance[e->target] = distance[v] + 1;
                queue[tail++] = e->target;
            }
    }
    return distance[queue[tail - 1]];
}

static int reach(int v) {
    int count = 1;
    distance[v] = 0;
    for (const Edge *e = first[v]; e; e = e->next)
        if (distance[e->target] < 0)
            count += reach(e->target);
    return count;
}

void program(void) {
    n = read_int();
    first = allocate(n * sizeof(Edge *));
    distance = allocate(n * sizeof(int));
    queue = allocate(n * sizeof(int));
    for (int i = 1; i <= 4 * n; i++) {
        int v = next_random(n);
        Edge *e = allocate(sizeof *e);
        *e = (Edge){next_random(n), first[v]};
        first[v] = e;
    }
    int total = 0;
    for (int source = 0; source <= 19; source++) {
        total += farthest(source);
        clear();
        total += reach(source);
    }
    print_int(total);
    print_string("\n");
}
