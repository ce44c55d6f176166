// Sends a count in each slot. Flash Receiver to a second board.
#include <AirbanditLink.h>

@CHIP@
AirbanditSender sender(radio, 0x5EED1234);  // any 32 bits, the same at both ends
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
