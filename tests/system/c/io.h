// Output for the C programs that judge the assembler, on the host and on the simulator.
#pragma once

void put_character(int character);
void put_string(const char *string);
void put_integer(long long value);
// Every bit of it, so that no two ways of rounding digits can differ.
void put_double(double value);
