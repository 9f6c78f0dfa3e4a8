// The twin of searchtree.ml.
#include "io.h"

typedef struct {
    int key, left, right, height;
} Node;

static Node nodes[65538]; // node 0 stands for the empty tree
static int count;

static int max(int a, int b) {
    return a > b ? a : b;
}

static int slope(int a) {
    return nodes[nodes[a].left].height - nodes[nodes[a].right].height;
}

static void measure(int a) {
    nodes[a].height = 1 + max(nodes[nodes[a].left].height, nodes[nodes[a].right].height);
}

static void rotate_right(int *a) {
    int b = nodes[*a].left;
    nodes[*a].left = nodes[b].right;
    nodes[b].right = *a;
    measure(*a);
    measure(b);
    *a = b;
}

static void rotate_left(int *a) {
    int b = nodes[*a].right;
    nodes[*a].right = nodes[b].left;
    nodes[b].left = *a;
    measure(*a);
    measure(b);
    *a = b;
}

static void insert(int *a, int key) {
    if (*a == 0) {
        *a = ++count;
        nodes[*a].key = key;
    } else if (key < nodes[*a].key) {
        insert(&nodes[*a].left, key);
    } else if (key > nodes[*a].key) {
        insert(&nodes[*a].right, key);
    }
    measure(*a);
    if (slope(*a) > 1) {
        if (slope(nodes[*a].left) < 0)
            rotate_left(&nodes[*a].left);
        rotate_right(a);
    } else if (slope(*a) < -1) {
        if (slope(nodes[*a].right) > 0)
            rotate_right(&nodes[*a].right);
        rotate_left(a);
    }
}

static int paths(int a, int depth) {
    if (a == 0)
        return 0;
    return depth + paths(nodes[a].left, depth + 1) + paths(nodes[a].right, depth + 1);
}

void program(void) {
    int n = read_int(), seed = read_int(), root = 0;
    for (int i = 1; i <= n; i++) {
        seed = (seed * 75 + 74) % 65537;
        insert(&root, seed);
    }
    print_int(count);
    print_string(" ");
    print_int(nodes[root].height);
    print_string(" ");
    print_int(paths(root, 1));
    print_string("\n");
}
