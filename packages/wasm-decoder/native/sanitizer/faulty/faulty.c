// Functions whose behaviour is undefined for some arguments. A test calls them to prove that the checks can fail.
#include "runtime/export.h"

static int table[4] = {1, 2, 3, 4};

int EXPORT(add)(int a, int b) { return a + b; }
int EXPORT(shift)(int value, int bits) { return value << bits; }
int EXPORT(look_up)(int index) { return table[index]; }
int EXPORT(read_word)(int offset) { return *(int *)((char *)table + offset); }
int EXPORT(to_integer)(double value) { return value; }
