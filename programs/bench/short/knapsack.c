// The twin of knapsack.ml.
#include "../io.h"

enum { ITEMS = 60, CAPACITY = 1000 };
static int weight[ITEMS], value[ITEMS], best[CAPACITY + 1], ways[CAPACITY + 1], seed = 7;

static int next_random(int n) {
    seed = (seed * 1103 + 12345) % 65536;
    return seed % n;
}

static int knapsack(int capacity) {
    for (int c = 0; c <= capacity; c++)
        best[c] = 0;
    for (int i = 0; i < ITEMS; i++)
        for (int c = capacity, last = weight[i]; c >= last; c--)
            if (best[c - weight[i]] + value[i] > best[c])
                best[c] = best[c - weight[i]] + value[i];
    return best[capacity];
}

static int change(int sum) {
    ways[0] = 1;
    for (int s = 1; s <= sum; s++)
        ways[s] = 0;
    for (int i = 0; i < 20; i++)
        for (int s = weight[i]; s <= sum; s++)
            ways[s] = (ways[s] + ways[s - weight[i]]) % 10007;
    return ways[sum];
}

void program(void) {
    int rounds = read_int(), total = 0;
    for (int round = 1; round <= rounds; round++) {
        for (int i = 0; i < ITEMS; i++) {
            weight[i] = 1 + next_random(90);
            value[i] = next_random(500);
        }
        total += knapsack(CAPACITY - round);
        total += change(CAPACITY - round);
    }
    print_int(total);
    print_string("\n");
}
