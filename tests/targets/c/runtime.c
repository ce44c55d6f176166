/* The runtime as a compiler without GNU extensions sees it. Prints each thing that is wrong. */
#include <math.h>
#include <setjmp.h>
#include <stdio.h>

#undef __GNUC__
#define AIRBANDIT_TRAP_HANDLER on_trap
#include "airbandit.h"
#include "airbandit_runtime.h"

static jmp_buf trapped;

void on_trap(void) {
  longjmp(trapped, 1);
}

static void check_root(u32 bits) {
  const f32 x = f32_reinterpret_i32(bits), ours = f32_sqrt(x), right = sqrtf(x);
  if (isnan(right) ? !isnan(ours) : i32_reinterpret_f32(ours) != i32_reinterpret_f32(right)) printf("sqrt %a\n", x);
}

static void check_access(u32 address, u32 offset) {
  const uint64_t end = (uint64_t)address + offset + 4;
  if (setjmp(trapped)) {
    if (end <= AIRBANDIT_MEMORY_BYTES) printf("%u + %u trapped\n", address, offset);
    return;
  }
  f32_store(address, offset, -1.5f);
  if (end > AIRBANDIT_RAM_BYTES) printf("%u + %u did not trap\n", address, offset);
  else if (f32_abs(f32_load(address, offset)) != 1.5f || i32_load16_u(address, offset + 2) != 0xbfc0) puts("misread");
}

int main(void) {
  for (u32 bits = 0x3f800000; bits < 0x40800000; bits++) check_root(bits); /* Every float from 1 to 4. */
  for (uint64_t bits = 0; bits <= UINT32_MAX; bits += 4099) check_root((u32)bits);
  for (u32 exponent = 0; exponent < 512; exponent++) check_root(exponent << 23), check_root((exponent << 23) - 1);

  for (u32 offset = 0; offset < 300; offset += 4) {
    for (u32 back = 0; back < 400; back += 4) check_access(AIRBANDIT_RAM_BYTES - back, offset), check_access(0 - back, offset);
  }
  check_access(0, AIRBANDIT_RAM_BYTES);
  return 0;
}
