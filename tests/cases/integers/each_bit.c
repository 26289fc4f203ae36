// expect: is_power_of_two verified
// expect: is_power_of_two_or_zero refuted postcondition
// expect: clear_low_byte verified
// expect: clear_seven_bits refuted postcondition

#include <stdint.h>

//@ ensures \result == 1 <==> (\exists integer k; 0 <= k < 32 && x == 1 << k);
int is_power_of_two(uint32_t x) { return x && (x & (x - 1)) == 0; }

//@ ensures \result == 1 <==> (\exists integer k; 0 <= k < 32 && x == 1 << k);
int is_power_of_two_or_zero(uint32_t x) { return (x & (x - 1)) == 0; }

//@ ensures \forall integer k; 0 <= k < 8 ==> ((\result >> k) & 1) == 0;
uint32_t clear_low_byte(uint32_t x) { return x & ~0xffu; }

//@ ensures \forall integer k; 0 <= k < 8 ==> ((\result >> k) & 1) == 0;
uint32_t clear_seven_bits(uint32_t x) { return x & ~0x7fu; }
