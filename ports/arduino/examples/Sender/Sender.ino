// Sends a count in each slot. Flash Receiver to a second board.
#include <AirbanditLink.h>

@CHIP@
// Both ends take the same id, any 32 bits, and the same slot in ms. 0 is the shortest that suits every rate.@SLOT_NOTE@
AirbanditSender sender(radio, 0x5EED1234, 0);
uint32_t count = 0;

void setup() {
  Serial.begin(115200);
  @START@
  if (state == RADIOLIB_ERR_NONE) state = sender.begin();
  while (state != RADIOLIB_ERR_NONE) {
    Serial.print("cannot start: ");
    Serial.println(state);
    delay(1000);
  }
}

void loop() {
  count++;
  const int state = sender.send(&count, sizeof count);
  Serial.println(state == RADIOLIB_ERR_NONE ? "delivered" : "no ACK");
}
