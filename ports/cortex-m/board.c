#include "board.h"

#define AIRCR (*(volatile uint32_t *)0xe000ed0c)
#define CPACR (*(volatile uint32_t *)0xe000ed88)

enum { SYS_WRITE0 = 0x04, SYS_EXIT_EXTENDED = 0x20, APPLICATION_EXIT = 0x20026 };

extern uint32_t data_image[], data_start[], data_end[], bss_start[], bss_end[], stack_top[];
int main(void);
void reset(void);

uintptr_t board_semihost(uint32_t operation, const void *arguments) {
  register uintptr_t r0 __asm__("r0") = operation;
  register const void *r1 __asm__("r1") = arguments;
  __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
  return r0;
}

void board_print(const char *text) {
  board_semihost(SYS_WRITE0, text);
}

void board_print_number(uint32_t number) {
  char digits[11];
  char *first = digits + 10;
  *first = '\0';
  do *--first = (char)('0' + number % 10);
  while ((number /= 10) != 0);
  board_print(first);
}

void board_exit(int status) {
  const uint32_t arguments[2] = {APPLICATION_EXIT, (uint32_t)status};
  for (;;) board_semihost(SYS_EXIT_EXTENDED, arguments);
}

void board_reset(void) {
  __asm__ volatile("dsb" ::: "memory");
  AIRCR = 0x05fa0004; /* The key, and SYSRESETREQ. */
  for (;;) {}
}

void reset(void) {
#ifdef __ARM_FP
  CPACR |= 0xfu << 20; /* The FPU is off at reset. */
  __asm__ volatile("dsb\n\tisb" ::: "memory");
#endif
  const uint32_t *from = data_image;
  for (volatile uint32_t *to = data_start; to < data_end; to++) *to = *from++;
  for (volatile uint32_t *to = bss_start; to < bss_end; to++) *to = 0;
  board_exit(main());
}

static void fault(void) {
  board_print("hard fault\n");
  board_exit(3);
}

__attribute__((section(".vectors"), used)) static const struct {
  uint32_t *stack;
  void (*reset)(void), (*nmi)(void), (*hard_fault)(void);
} vectors = {stack_top, reset, fault, fault};
