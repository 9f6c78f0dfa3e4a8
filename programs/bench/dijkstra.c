// The twin of dijkstra.ml.
#include "io.h"

enum { VERTICES = 4000, DEGREE = 6, UNREACHED = 1000000000 };

typedef struct {
    int target, weight;
} Arc;

typedef struct {
    int vertex, distance;
} Entry;

static Arc arcs[VERTICES][DEGREE];
static Entry heap[VERTICES * DEGREE + 1];
static int distances[VERTICES], count, seed;

static int next_random(int n) {
    seed = (seed * 75 + 74) % 65537;
    return seed % n;
}

static void add(int vertex, int distance) {
    int i = count++;
    for (; i > 0 && heap[(i - 1) / 2].distance > distance; i = (i - 1) / 2)
        heap[i] = heap[(i - 1) / 2];
    heap[i] = (Entry){vertex, distance};
}

static void take(Entry *first) {
    *first = heap[0];
    Entry last = heap[--count];
    int i = 0;
    for (int child = 1; child < count; child = 2 * i + 1) {
        if (child + 1 < count && heap[child + 1].distance < heap[child].distance)
            child++;
        if (heap[child].distance >= last.distance)
            break;
        heap[i] = heap[child];
        i = child;
    }
    heap[i] = last;
}

static void explore(int source) {
    for (int i = 0; i < VERTICES; i++)
        distances[i] = UNREACHED;
    distances[source] = 0;
    add(source, 0);
    while (count > 0) {
        Entry entry;
        take(&entry);
        if (entry.distance == distances[entry.vertex])
            for (int i = 0; i < DEGREE; i++) {
                int target = arcs[entry.vertex][i].target;
                int distance = entry.distance + arcs[entry.vertex][i].weight;
                if (distance < distances[target]) {
                    distances[target] = distance;
                    add(target, distance);
                }
            }
    }
}

void program(void) {
    int sources = read_int(), total = 0;
    seed = read_int();
    for (int i = 0; i < VERTICES; i++)
        for (int k = 0; k < DEGREE; k++) {
            arcs[i][k].target = next_random(VERTICES);
            arcs[i][k].weight = 1 + next_random(100);
        }
    for (int source = 0; source < sources; source++) {
        explore(source);
        for (int i = 0; i < VERTICES; i++)
            if (distances[i] < UNREACHED)
                total += distances[i];
    }
    print_int(total);
    print_string("\n");
}
