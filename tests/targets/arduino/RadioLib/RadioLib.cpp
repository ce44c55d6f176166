/* The wire to the air: two registers on the emulated Mega, and the standard streams on this computer.
 * Out go a call's letter, its argument, a count and bytes; back come a result, a count and bytes. */
#include "RadioLib.h"

#ifdef __AVR__
static void put(uint8_t byte) { GPIOR1 = byte; }
static void flush() { GPIOR2 = 1; }
static uint8_t get() { return GPIOR1; }
/* delay() calls this until its time is up. */
extern "C" void yield() { GPIOR0 = 1; }
#else
static void put(uint8_t byte) { putchar(byte); }
static void flush() { fflush(stdout); }
static uint8_t get() {
  const int byte = getchar();
  if (byte == EOF) exit(0);
  return byte;
}
#endif

int32_t ask(char call, uint32_t argument, const void *bytes, uint8_t count, uint8_t *reply) {
  put(call);
  for (uint8_t shift = 0; shift < 32; shift += 8) put(argument >> shift);
  put(count);
  for (uint8_t at = 0; at < count; at++) put(((const uint8_t *)bytes)[at]);
  flush();
  uint32_t result = 0;
  for (uint8_t shift = 0; shift < 32; shift += 8) result |= (uint32_t)get() << shift;
  for (uint8_t left = get(); left > 0; left--) *reply++ = get();
  return result;
}
