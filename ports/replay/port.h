/* replay.c in an emulator that runs inside Node, which serves three words at REPLAY_PORT and does the counting. */
#define PORT ((volatile struct { unsigned has_input, data, mark; } *)REPLAY_PORT)

static uint32_t take(void *buffer, uint32_t bytes) {
  uint32_t count = 0;
  while (count < bytes && PORT->has_input) ((uint8_t *)buffer)[count++] = (uint8_t)PORT->data;
  return count;
}

static void give(const void *buffer, uint32_t bytes) {
  for (uint32_t i = 0; i < bytes; i++) PORT->data = ((const uint8_t *)buffer)[i];
}

#define begin() 1
#define clock_start() (PORT->mark = 0)
#define clock_stop(start) (PORT->mark = (unsigned)(start))
