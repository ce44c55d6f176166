/* replay.c on a Cortex-M under QEMU. With -icount, SysTick advances evenly with each instruction. */
#include "board.h"
#include "semihosting.h"

#define MEASURES 1
#define SYSTICK ((volatile struct { uint32_t control, reload, value; } *)0xe000e010)

enum { TICK_MASK = 0xffffff, RUN_ON_CPU_CLOCK = 5, WRAPPED = 1 << 16, STACK_PAINT = 0x5a5aa5a5 };

extern uint32_t stack_limit[];
static uintptr_t marked_sp;

#define stack_mark() __asm__ volatile("mov %0, sp" : "=r"(marked_sp))

static int begin(void) {
  stack_mark();
  for (volatile uint32_t *cell = stack_limit; (uintptr_t)cell < marked_sp; cell++) *cell = STACK_PAINT;
  SYSTICK->reload = TICK_MASK;
  SYSTICK->control = RUN_ON_CPU_CLOCK;
  return open_files();
}

/* From the latest mark down to the lowest word that was ever written. */
static uint32_t stack_depth(void) {
  const uint32_t *cell = stack_limit;
  while (*cell == STACK_PAINT) cell++;
  return marked_sp - (uintptr_t)cell;
}

static inline uint32_t clock_start(void) {
  SYSTICK->value = 0;
  while (SYSTICK->value == 0) {}
  (void)SYSTICK->control;
  return SYSTICK->value;
}

/* UINT32_MAX if the counter ran out. */
static inline uint32_t clock_stop(uint32_t start) {
  const uint32_t now = SYSTICK->value;
  return SYSTICK->control & WRAPPED ? UINT32_MAX : start - now;
}

static inline void spin(uint32_t instructions) {
  uint32_t turns = instructions / 2;
  __asm__ volatile(".syntax unified\n1: subs %0, #1\n\tbne 1b" : "+l"(turns) : : "cc");
}
