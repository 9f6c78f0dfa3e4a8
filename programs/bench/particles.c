// The twin of particles.ml.
#include "io.h"

enum { N = 500, SIDE = 100000 };

typedef struct {
    int x, y;
} Vector;

typedef struct {
    Vector position, speed;
    int bounces;
} Particle;

static Particle cloud[N];

static int bounce(int *p, int *v) {
    *p += *v;
    if (*p < 0) {
        *p = -*p;
        *v = -*v;
        return 1;
    }
    if (*p > SIDE) {
        *p = 2 * SIDE - *p;
        *v = -*v;
        return 1;
    }
    return 0;
}

static void advance(Particle *p) {
    p->bounces =
        p->bounces + bounce(&p->position.x, &p->speed.x) + bounce(&p->position.y, &p->speed.y);
}

static int norm(Vector v) {
    return v.x * v.x + v.y * v.y;
}

void program(void) {
    int duration = read_int(), total = 0;
    for (int i = 0; i < N; i++) {
        cloud[i].position = (Vector){i * 199, SIDE - i * 101};
        cloud[i].speed = (Vector){i % 37 * 50 - 900, i % 23 * 70 - 800};
    }
    for (int instant = 1; instant <= duration; instant++)
        for (int i = 0; i < N; i++) {
            advance(&cloud[i]);
            total += norm(cloud[i].position);
        }
    for (int i = 0; i < N; i++)
        total += cloud[i].bounces;
    print_int(total);
    print_string("\n");
}
