#include <RadioLib.h>
#include <string.h>

Console Serial;
void setup();
void loop();

uint32_t millis() { return ask('m', 0); }
uint32_t micros() { return 1000 * millis(); }
void delay(uint32_t ms) { ask('D', ms); }

void Console::print(const char *text) { ask('P', 0, text, strlen(text)); }

void Console::println(const char *text) {
  print(text);
  print("\r\n");
}

void Console::println(long long number) {
  char text[24];
  snprintf(text, sizeof text, "%lld", number);
  println(text);
}

int main() {
  setup();
  for (;;) loop();
}
