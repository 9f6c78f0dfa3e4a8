// The twin of buckets.tg.
#include "../io.h"

typedef struct Entry {
    int key, count;
    struct Entry *next;
} Entry;
typedef struct {
    int size, used;
    Entry **heads;
} Table;

static int slot(const Table *t, int key) {
    int h = key * 31 + 7;
    return h - h / t->size * t->size;
}

static void attach(Table *t, Entry *e) {
    int i = slot(t, e->key);
    e->next = t->heads[i];
    t->heads[i] = e;
}

static void grow(Table *t) {
    Entry **old = t->heads;
    int count = t->size;
    t->size = 2 * count + 1;
    t->heads = allocate(t->size * sizeof(Entry *));
    for (int i = 0; i < count; i++)
        for (Entry *e = old[i], *next; e; e = next) {
            next = e->next;
            attach(t, e);
        }
}

static Entry *find(Entry *e, int key) {
    return !e || e->key == key ? e : find(e->next, key);
}

static void add(Table *t, int key) {
    Entry *e = find(t->heads[slot(t, key)], key);
    if (e) {
        e->count++;
        return;
    }
    if (t->used > 3 * t->size)
        grow(t);
    e = allocate(sizeof *e);
    *e = (Entry){key, 1, NULL};
    attach(t, e);
    t->used++;
}

void program(void) {
    Table *t = allocate(sizeof *t);
    *t = (Table){7, 0, allocate(7 * sizeof(Entry *))};
    int seed = 1;
    for (int i = read_int(); i > 0; i--) {
        seed = seed * 1103515245 + 12345;
        add(t, seed / 524288 + 4096);
    }
    print_int(t->used);
    print_string(" ");
    print_int(t->size);
    print_string("\n");
}
