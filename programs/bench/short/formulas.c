// The twin of formulas.tg.
#include "../io.h"

typedef struct Term {
    int kind, value;
    struct Term *left, *right;
} Term;

static Term *make(int kind, int value, Term *left, Term *right) {
    Term *term = allocate(sizeof *term);
    *term = (Term){kind, value, left, right};
    return term;
}

static Term *build(int depth, int n) {
    if (depth == 0)
        return make(n - n / 2 * 2, n, NULL, NULL);
    return make(2 + n - n / 3 * 3, 0, build(depth - 1, n + 1), build(depth - 1, n + depth));
}

// NOLINTBEGIN(clang-analyzer-core.NullDereference): only a leaf has no operands.
static Term *derive(const Term *t) {
    if (t->kind < 2)
        return make(0, t->kind, NULL, NULL);
    if (t->kind == 4)
        return make(2, 0, make(4, 0, derive(t->left), t->right),
                    make(4, 0, t->left, derive(t->right)));
    return make(t->kind, 0, derive(t->left), derive(t->right));
}

static int evaluate(const Term *t, int x) {
    if (t->kind == 0)
        return t->value;
    if (t->kind == 1)
        return x;
    if (t->kind == 2)
        return evaluate(t->left, x) + evaluate(t->right, x);
    if (t->kind == 3)
        return evaluate(t->left, x) - evaluate(t->right, x);
    return evaluate(t->left, x) * evaluate(t->right, x);
}
// NOLINTEND(clang-analyzer-core.NullDereference)

void program(void) {
    int total = 0, rounds = read_int();
    for (int round = 1; round <= rounds; round++) {
        const Term *slope = derive(build(7, round));
        for (int x = 1; x <= 3; x++)
            total += evaluate(slope, x);
    }
    print_int(total);
    print_string("\n");
}
