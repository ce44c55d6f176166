/* As much of the Arduino core as the sketches use, on the air's clock. */
#ifndef NATIVE_ARDUINO_H
#define NATIVE_ARDUINO_H

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

/* 32 bits, as on a board. */
uint32_t millis();
uint32_t micros();
void delay(uint32_t ms);

extern struct Console {
  void begin(long) {}
  void print(const char *text);
  void println(const char *text);
  void println(long long number);
} Serial;

#endif
