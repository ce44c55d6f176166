/* Makes a recorded list of calls on an export, for `airbandit bench` and the tests. See host/lab/bench/replay.ts.
 *
 * calls.bin    for each call: the function's number, then six arguments
 * results.bin  for each call: its result and its ticks. Then the ticks of nothing, the ticks of CALIBRATION_INSTRUCTIONS,
 *              the deepest stack in bytes, and all the core's RAM */
#include "airbandit.h"

enum { BATCH = 32, CANARY = 0xa5 };
#define CALIBRATION_INSTRUCTIONS 2000000

typedef union {
  int32_t i32;
  float f32;
} word;

typedef struct {
  int32_t function;
  word args[6];
} call;

typedef struct {
  word value;
  uint32_t ticks;
} result;

#include REPLAY_PLATFORM

#ifndef MEASURES
#define spin(instructions) (void)0
#define stack_mark() (void)0
#define stack_depth() 0
#ifndef clock_start
#define clock_start() 0
#define clock_stop(start) (start)
#endif
#endif

#define TIMED(statement)                  \
  do {                                    \
    const uint32_t start = clock_start(); \
    statement;                            \
    out->ticks = clock_stop(start);       \
  } while (0)

static __attribute__((noinline)) void make(const call *in, result *out) {
  const word a = in->args[0], b = in->args[1], c = in->args[2], d = in->args[3], e = in->args[4], f = in->args[5];
  stack_mark();
  switch (in->function) {
#include "calls.inc"
    case -1: TIMED((void)0); break;
    case -2: TIMED(spin(CALIBRATION_INSTRUCTIONS)); break;
  }
}

int main(void) {
  static call calls[BATCH];
  static result results[BATCH];
  uint8_t *ram = airbandit_memory();
  if (!begin() || airbandit_init() != AIRBANDIT_OK) return 1;
  for (uint32_t i = AIRBANDIT_MEMORY_BYTES; i < AIRBANDIT_RAM_BYTES; i++) ram[i] = CANARY;

  for (uint32_t count; (count = take(calls, sizeof calls) / sizeof(call)) > 0;) {
    for (uint32_t i = 0; i < count; i++) make(&calls[i], &results[i]);
    give(results, count * sizeof(result));
  }
  for (calls[0].function = -1; calls[0].function >= -2; calls[0].function--) {
    make(calls, results);
    give(&results[0].ticks, 4);
  }
  const uint32_t stack_bytes = stack_depth();
  give(&stack_bytes, 4);
  give(ram, AIRBANDIT_RAM_BYTES);
  return 0;
}
