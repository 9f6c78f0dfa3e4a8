// The twin of forest.ml.
#include "../io.h"

enum { N = 10000 };
typedef struct {
    int key, left, right;
} Node;
static Node tree[N + 1];
static int parent[N], rank[N], count, seed = 3, classes;

static int next_random(void) {
    seed = (seed * 75 + 74) % 65537;
    return seed;
}

static void insert(int *n, int key) {
    if (*n == 0) {
        *n = ++count;
        tree[*n].key = key;
    } else if (key < tree[*n].key) {
        insert(&tree[*n].left, key);
    } else if (key > tree[*n].key) {
        insert(&tree[*n].right, key);
    }
}

static int height(int n) {
    if (n == 0)
        return 0;
    int left = height(tree[n].left), right = height(tree[n].right);
    return left > right ? left + 1 : right + 1;
}

static int find(int x) {
    if (parent[x] != x)
        parent[x] = find(parent[x]);
    return parent[x];
}

static void unite(int x, int y) {
    x = find(x);
    y = find(y);
    if (x == y)
        return;
    classes--;
    if (rank[x] < rank[y]) {
        parent[x] = y;
    } else {
        parent[y] = x;
        if (rank[x] == rank[y])
            rank[x]++;
    }
}

void program(void) {
    int n = read_int(), root = 0;
    for (int i = 0; i < n; i++) {
        insert(&root, next_random());
        parent[i] = i;
    }
    classes = n;
    for (int i = 1; i <= 2 * n; i++) {
        int x = next_random() % N;
        unite(x, next_random() % N);
    }
    print_int(count);
    print_string(" ");
    print_int(height(root));
    print_string(" ");
    print_int(classes);
    print_string("\n");
}
