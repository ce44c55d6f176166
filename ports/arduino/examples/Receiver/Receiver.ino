// Prints each count that comes from Sender.
#include <AirbanditLink.h>

@CHIP@
// Both ends take the same id, any 32 bits, and the same slot in ms. 0 is the shortest that suits every rate.@SLOT_NOTE@
AirbanditReceiver receiver(radio, 0x5EED1234, 0);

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
