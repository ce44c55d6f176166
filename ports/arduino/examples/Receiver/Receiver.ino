// Prints each count that comes from Sender.
#include <AirbanditLink.h>

@CHIP@
AirbanditReceiver receiver(radio, 0x5EED1234);  // any 32 bits, the same at both ends

void setup() {
  Serial.begin(115200);
  @START@
  if (state == RADIOLIB_ERR_NONE) state = receiver.begin();
  while (state != RADIOLIB_ERR_NONE) {
    Serial.print("cannot start: ");
    Serial.println(state);
    delay(1000);
  }
}

void loop() {
  uint32_t count;
  if (receiver.receive(&count, sizeof count) == sizeof count) Serial.println(count);
}
