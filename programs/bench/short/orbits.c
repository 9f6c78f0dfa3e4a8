// The twin of orbits.ml.
#include "../io.h"

enum { N = 12 };
typedef struct {
    int x, y, z;
} Vector;
typedef struct {
    Vector place, speed;
    int mass;
} Body;
static Body bodies[N];

static void subtract(Vector *r, const Vector *a, const Vector *b) {
    r->x = a->x - b->x;
    r->y = a->y - b->y;
    r->z = a->z - b->z;
}

static int square(const Vector *v) {
    return v->x * v->x + v->y * v->y + v->z * v->z;
}

static void push(Vector *r, const Vector *v, int k) {
    r->x += v->x * k / 256;
    r->y += v->y * k / 256;
    r->z += v->z * k / 256;
}

static void attract(Body *a, Body *b) {
    Vector d;
    subtract(&d, &b->place, &a->place);
    int force = 40000 / (square(&d) / 1024 + 2000);
    push(&a->speed, &d, force * b->mass / 8);
    push(&b->speed, &d, -force * a->mass / 8);
}

void program(void) {
    int duration = read_int();
    for (int i = 0; i < N; i++) {
        bodies[i].place = (Vector){i * 300, i * i * 20, i % 3 * 700};
        bodies[i].mass = 1 + i % 4;
    }
    for (int time = 1; time <= duration; time++) {
        for (int i = 0; i < N - 1; i++)
            for (int j = i + 1; j < N; j++)
                attract(&bodies[i], &bodies[j]);
        for (int i = 0; i < N; i++)
            push(&bodies[i].place, &bodies[i].speed, 16);
    }
    print_int(square(&bodies[0].place));
    print_string(" ");
    print_int(bodies[N - 1].speed.y);
    print_string("\n");
}
