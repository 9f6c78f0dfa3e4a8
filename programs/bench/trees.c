// The twin of trees.tg.
#include "io.h"

typedef struct Tree {
    int key, count, height;
    struct Tree *left, *right;
} Tree;

static int seed = 7;

static int next_random(void) {
    seed = seed * 1103515245 + 12345;
    return seed / 262144;
}

static int height(const Tree *t) {
    return t ? t->height : 0;
}

static Tree *measure(Tree *t) {
    int left = height(t->left), right = height(t->right);
    t->height = 1 + (left > right ? left : right);
    return t;
}

// NOLINTBEGIN(clang-analyzer-core.NullDereference): the taller side of a tree is never empty.
static Tree *rotate_right(Tree *t) {
    Tree *top = t->left;
    t->left = top->right;
    top->right = measure(t);
    return measure(top);
}

static Tree *rotate_left(Tree *t) {
    Tree *top = t->right;
    t->right = top->left;
    top->left = measure(t);
    return measure(top);
}

static Tree *balance(Tree *t) {
    int lean = height(t->left) - height(t->right);
    if (lean > 1) {
        if (height(t->left->left) < height(t->left->right))
            t->left = rotate_left(t->left);
        return rotate_right(t);
    }
    if (lean < -1) {
        if (height(t->right->right) < height(t->right->left))
            t->right = rotate_right(t->right);
        return rotate_left(t);
    }
    return measure(t);
}
// NOLINTEND(clang-analyzer-core.NullDereference)

static Tree *insert(Tree *t, int key) {
    if (!t) {
        t = allocate(sizeof *t);
        *t = (Tree){key, 1, 1, NULL, NULL};
        return t;
    }
    if (key < t->key) {
        t->left = insert(t->left, key);
        return balance(t);
    }
    if (key > t->key) {
        t->right = insert(t->right, key);
        return balance(t);
    }
    t->count++;
    return t;
}

static int count(const Tree *t, int key) {
    while (t && t->key != key)
        t = key < t->key ? t->left : t->right;
    return t ? t->count : 0;
}

static int weigh(const Tree *t, int depth) {
    return t ? weigh(t->left, depth + 1) + t->count * depth + weigh(t->right, depth + 1) : 0;
}

void program(void) {
    int total = 0, rounds = read_int();
    for (int round = 1; round <= rounds; round++) {
        Tree *root = NULL;
        for (int i = 1; i <= 5000; i++)
            root = insert(root, next_random());
        for (int i = 1; i <= 20000; i++)
            total += count(root, next_random());
        for (int depth = 1; depth <= 10; depth++)
            total += weigh(root, depth);
    }
    print_int(total);
    print_string("\n");
}
