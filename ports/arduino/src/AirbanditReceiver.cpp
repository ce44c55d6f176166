/* The receiving end. anchorMs_ is where the middle of the latest slot's packet was, or should have been.
 *
 * SPDX-License-Identifier: MIT */
#include "AirbanditLink.h"

#include <string.h>

/* Two ceramic resonators can differ by this much. A greater jump is a sender that has restarted. */
static const float MAX_DRIFT = 0.01f;
/* The drift is a mean over about this many slots, so that it follows the temperature. */
static const uint16_t DRIFT_MEMORY_SLOTS = 4096;

int16_t AirbanditReceiver::begin() {
  const int16_t state = start();
  if (state != RADIOLIB_ERR_NONE || handle_ >= 0) return state;
  // So that the first slot lasts for at least three quarters of one.
  anchorMs_ = millis() - slotMs_ / 2;
  handle_ = airbandit_receiver_open(AIRBANDIT_CHANNELS, AIRBANDIT_RATES, (int32_t)linkId_);
  return handle_ < 0 ? coreError(handle_) : RADIOLIB_ERR_NONE;
}

void AirbanditReceiver::advance() {
  carryMs_ += driftMs_;
  const int32_t wholeMs = (int32_t)carryMs_;
  carryMs_ -= wholeMs;
  anchorMs_ += slotMs_ + wholeMs;
  if (silentSlots_ < 0xFFFF) silentSlots_++;
}

void AirbanditReceiver::synchronise(uint32_t middleMs) {
  const float lateMs = (int32_t)(middleMs - anchorMs_);
  const bool isDrift = fabs(lateMs + driftMs_ * silentSlots_) <= 2 + MAX_DRIFT * slotMs_ * silentSlots_;
  if (isDrift && silentSlots_ <= DRIFT_MEMORY_SLOTS) {
    driftSlots_ = (driftSlots_ < DRIFT_MEMORY_SLOTS ? driftSlots_ : DRIFT_MEMORY_SLOTS) + silentSlots_;
    driftMs_ += lateMs / driftSlots_;
  }
  anchorMs_ = middleMs;
  silentSlots_ = 0;
}

int8_t AirbanditReceiver::measure() {
  if (airbandit_radio_rate(action_)->spreading_factor == 0) return NO_READING;
  // getSNR() returns its errors as floats that look like readings. To drop a true -20 dB costs little.
  const float snr = radio_.getSNR();
  if (snr == RADIOLIB_ERR_WRONG_MODEM || snr == RADIOLIB_ERR_UNSUPPORTED || !(snr > -32)) return NO_READING;
  return snr < 31.75f ? (int8_t)lround(4 * snr) : 127;
}

int16_t AirbanditReceiver::receive(void *data, size_t capacity) {
  reading_ = NO_READING;
  if (handle_ < 0) return coreError(handle_);
  while ((uint32_t)(millis() - anchorMs_) >= slotMs_ + slotMs_ / 4) {
    airbandit_receiver_listen(handle_);
    advance();
  }
  const int32_t listen = airbandit_receiver_listen(handle_);
  const int32_t action = AIRBANDIT_ACTION_OF_LISTEN(listen);
  // The core's search takes in every rate. In place of one that the sender never uses, its most robust will do.
  const int32_t rate = AIRBANDIT_RATE_OF(action);
  int16_t state = tune(rate < firstRate_ ? action - rate + firstRate_ : action);

  // A packet that is on the air when the radio retunes is lost, and a sender that we have not heard may be anywhere
  // in our slot. So the slot ends at one of two points, by chance. No packet covers both, and one in step neither.
  coin_ = (uint16_t)(coin_ >> 1 ^ (coin_ & 1 ? 0xB400 : 0));
  const uint32_t endMs = slotMs_ + (coin_ & 1 ? slotMs_ / 4 : slotMs_ / 4 * 3);
  uint8_t packet[AIRBANDIT_PAYLOAD_BYTES];
  if (state == RADIOLIB_ERR_NONE) state = await(packet, anchorMs_, endMs);
  const uint32_t heardMs = millis();
  if (state != RADIOLIB_ERR_NONE) {
    // After a fault of the radio too, so that the core's count of slots stays true.
    if (heardMs - anchorMs_ < endMs) delay(endMs - (heardMs - anchorMs_));
    advance();
    return state;
  }

  const size_t bytes = packet[LENGTH_AT];
  reading_ = measure();
  advance();
  synchronise(heardMs - airtimeMs(padded(AIRBANDIT_LINK_OVERHEAD_BYTES + bytes)) / 2);
  uint32_t header = 0;
  for (uint8_t at = 0; at < AIRBANDIT_HEADER_BYTES; at++) header |= (uint32_t)packet[HEADER_AT + at] << 8 * at;
  // An ACK tells the sender that the header was taken.
  const int32_t taken = airbandit_receiver_heard(handle_, (int32_t)header);
  if (taken < 0) return coreError(taken);

  uint8_t ack[AIRBANDIT_PAYLOAD_BYTES] = {0};
  ack[READING_AT] = (uint8_t)reading_;
  seal(ack, ACK_BYTES, packet);
  delay(SETTLE_MS);
  // If this fails, the sender sees a lost ACK. The data is good all the same.
  radio_.transmit(ack, padded(ACK_BYTES), 0);
  if (capacity > 0) memcpy(data, packet + AIRBANDIT_LINK_OVERHEAD_BYTES, bytes < capacity ? bytes : capacity);
  return (int16_t)bytes;
}
