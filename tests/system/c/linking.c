// Weak names, aliases, constructors and destructors. io.c has the other half.
#include "io.h"

__attribute__((weak)) int replaced(void) {
    return 1;
}
__attribute__((weak)) int kept(void) {
    return 2;
}
__attribute__((weak)) int replaced_values[4] = {3};
extern int absent(void) __attribute__((weak));
extern int absent_values[4] __attribute__((weak));

int original(void) {
    return 4;
}
int other_name(void) __attribute__((alias("original")));
int replaced_alias(void) __attribute__((weak, alias("original")));

int (*volatile table[])(void) = {replaced, kept, absent, other_name, replaced_alias};

__attribute__((constructor)) static void third(void) {
    put_string("third\n");
}
__attribute__((constructor)) static void fourth(void) {
    put_string("fourth\n");
}
__attribute__((constructor(2000))) static void second(void) {
    put_string("second\n");
}
__attribute__((constructor(101))) static void first(void) {
    put_string("first\n");
}
__attribute__((destructor(101))) static void last(void) {
    put_string("last\n");
}
__attribute__((destructor)) static void after(void) {
    put_string("after\n");
}
__attribute__((destructor)) static void just_after(void) {
    put_string("just after\n");
}

int main(void) {
    put_integer(replaced() + 100 * kept() + 10000 * replaced_values[0]);
    put_integer(absent ? absent() : replaced_alias());
    put_integer(absent_values ? absent_values[0] : other_name());
    for (int index = 0; index < 5; index++)
        put_integer(table[index] ? table[index]() : -1);
    return 0;
}
