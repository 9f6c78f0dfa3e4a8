// The twin of matrices.tg.
#include "io.h"

typedef struct {
    int size;
    int **cells;
} Matrix;

static int seed = 5;

static int next_random(void) {
    seed = seed * 1103515245 + 12345;
    return seed / 4194304 + 513;
}

static Matrix *zero(int n) {
    Matrix *m = allocate(sizeof *m);
    *m = (Matrix){n, allocate(n * sizeof *m->cells)};
    for (int i = 0; i < n; i++)
        m->cells[i] = allocate(n * sizeof(int));
    return m;
}

static Matrix *product(const Matrix *a, const Matrix *b) {
    int n = a->size;
    Matrix *c = zero(n);
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) {
            int sum = 0;
            for (int k = 0; k < n; k++)
                sum += a->cells[i][k] * b->cells[k][j];
            c->cells[i][j] = sum;
        }
    return c;
}

static Matrix *transpose(const Matrix *a) {
    int n = a->size;
    Matrix *t = zero(n);
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            t->cells[j][i] = a->cells[i][j];
    return t;
}

static void shorten(Matrix *a) {
    int **d = a->cells, n = a->size;
    for (int k = 0; k < n; k++)
        for (int i = 0; i < n; i++)
            for (int j = 0; j < n; j++)
                if (d[i][k] + d[k][j] < d[i][j])
                    d[i][j] = d[i][k] + d[k][j];
}

static int trace(const Matrix *a) {
    int sum = 0;
    for (int i = 0; i < a->size; i++)
        sum += a->cells[i][i];
    return sum;
}

void program(void) {
    int n = read_int(), rounds = read_int(), total = 0;
    for (int round = 1; round <= rounds; round++) {
        Matrix *a = zero(n);
        for (int i = 0; i < n; i++)
            for (int j = 0; j < n; j++)
                a->cells[i][j] = next_random();
        shorten(a);
        total += trace(product(a, transpose(a)));
    }
    print_int(total);
    print_string("\n");
}
