// The twin of hanoi.ml.
#include "../io.h"

static int stacks[3][20], height[3], moves;

static void move(int from, int to) {
    height[from]--;
    stacks[to][height[to]] = stacks[from][height[from]];
    height[to]++;
    moves++;
}

static void hanoi(int n, int from, int to, int by) {
    if (n > 0) {
        hanoi(n - 1, from, by, to);
        move(from, to);
        hanoi(n - 1, by, to, from);
    }
}

static int binomial(int n, int k) {
    if (k == 0 || k == n)
        return 1;
    return binomial(n - 1, k - 1) + binomial(n - 1, k);
}

static int subsets(int i, int rest) {
    if (rest == 0)
        return 1;
    if (i == 0 || rest < 0)
        return 0;
    return subsets(i - 1, rest) + subsets(i - 1, rest - stacks[2][i - 1]);
}

void program(void) {
    int n = read_int();
    for (int i = 0; i < n; i++)
        stacks[0][i] = n - i;
    height[0] = n;
    hanoi(n, 0, 2, 1);
    print_int(moves);
    print_string(" ");
    print_int(binomial(n + 3, n / 2 + 1));
    print_string(" ");
    print_int(subsets(n, 5 * n));
    print_string("\n");
}
