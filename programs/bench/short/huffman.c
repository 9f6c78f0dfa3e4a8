// The twin of huffman.tg.
#include "../io.h"

enum { N = 2000 };
typedef struct Tree {
    int weight, symbol;
    struct Tree *zero, *one;
} Tree;
typedef struct Forest {
    Tree *first;
    struct Forest *rest;
} Forest;
static int seed = 2, *text, *counts, *code, *bits;

static int next_random(void) {
    seed = seed * 1103515245 + 12345;
    return seed / 268435457 + 7;
}

static Tree *new_tree(Tree tree) {
    Tree *t = allocate(sizeof *t);
    *t = tree;
    return t;
}

static Forest *new_forest(Tree *first, Forest *rest) {
    Forest *f = allocate(sizeof *f);
    *f = (Forest){first, rest};
    return f;
}

static Forest *insert(Forest *f, Tree *t) {
    if (!f || t->weight <= f->first->weight)
        return new_forest(t, f);
    return new_forest(f->first, insert(f->rest, t));
}

static Tree *join(const Forest *f) {
    if (!f->rest)
        return f->first;
    Tree *a = f->first, *b = f->rest->first;
    return join(insert(f->rest->rest, new_tree((Tree){a->weight + b->weight, -1, a, b})));
}

static void assign(const Tree *t, int path, int place) {
    if (t->symbol >= 0) {
        code[t->symbol] = path + place;
    } else {
        assign(t->zero, path, 2 * place);
        assign(t->one, path + place, 2 * place);
    }
}

static int run_round(void) {
    Forest *f = NULL;
    int length = 0, sum = 0;
    for (int i = 0; i < N; i++)
        counts[text[i]]++;
    for (int s = 0; s <= 49; s++)
        f = insert(f, new_tree((Tree){counts[s], s, NULL, NULL}));
    const Tree *root = join(f), *t = root;
    assign(root, 0, 1);
    for (int i = 0; i < N; i++)
        for (int c = code[text[i]]; c > 1; c /= 2)
            bits[length++] = c - c / 2 * 2;
    for (int i = 0; i < length; i++) {
        t = bits[i] == 0 ? t->zero : t->one;
        if (t->symbol >= 0) {
            sum += t->symbol;
            t = root;
        }
    }
    return sum + length;
}

void program(void) {
    text = allocate(N * sizeof(int));
    for (int i = 0; i < N; i++) {
        int first = next_random();
        text[i] = first * next_random() / 4;
    }
    counts = allocate(50 * sizeof(int));
    for (int s = 0; s < 50; s++)
        counts[s] = 1;
    code = allocate(50 * sizeof(int));
    bits = allocate(sizeof(int) * 12 * N);
    int total = 0;
    for (int i = read_int(); i > 0; i--)
        total += run_round();
    print_int(total);
    print_string("\n");
}
