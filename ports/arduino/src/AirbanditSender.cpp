/* The sending end. Its slots follow one another from the first packet on, and each packet has its middle at the same
 * point of its slot, whatever its length.
 *
 * SPDX-License-Identifier: MIT */
#include "AirbanditLink.h"

#include <string.h>

/* After a longer pause the ends have to search in any case. */
static const uint32_t MOST_SLOTS_TOLD = 512;

static uint32_t less(uint32_t value, uint32_t by) {
  return value > by ? value - by : 0;
}

static void waitUntil(uint32_t fromMs, uint32_t forMs) {
  delay(less(forMs, millis() - fromMs));
}

int16_t AirbanditSender::begin() {
  const int16_t state = start();
  if (state != RADIOLIB_ERR_NONE || handle_ >= 0) return state;
  uint32_t seed = linkId_ ^ (uint32_t)micros();
  for (uint8_t shift = 0; shift < 32; shift += 8) seed ^= (uint32_t)radio_.randomByte() << shift;
  handle_ = airbandit_radio_open(seed);
  if (handle_ < 0) return coreError(handle_);
  for (int32_t channel = 0; channel < AIRBANDIT_CHANNELS; channel++) {
    for (int32_t rate = 0; rate < firstRate_; rate++) airbandit_node_limit_rate(handle_, channel, rate, 0);
  }
  const int32_t opened = airbandit_sender_open(handle_, (int32_t)linkId_);
  return opened < 0 ? coreError(opened) : RADIOLIB_ERR_NONE;
}

/* How many slots have started since the latest packet's. */
uint32_t AirbanditSender::slotsMissed() const {
  return hasSent_ ? less(millis() - anchorMs_, 1) / slotMs_ : 0;
}

uint32_t AirbanditSender::waitMs() const {
  return hasSent_ ? slotMs_ - (uint32_t)(millis() - anchorMs_) % slotMs_ : 0;
}

/* Tells the core of the slots that pass unused, waits for the first that can be used, and returns its action. */
int32_t AirbanditSender::claimSlot() {
  const uint32_t startedMs = millis();
  const uint32_t untold = less(slotsMissed(), MOST_SLOTS_TOLD);
  for (uint32_t told = 1;; told++) {
    const int32_t action = airbandit_sender_select(handle_);
    if (action < 0) return action;
    if (!hasSent_) {
      hasSent_ = true;
      anchorMs_ = millis();
      return action;
    }
    if (untold + told > slotsMissed()) {
      waitUntil(anchorMs_, (untold + told) * slotMs_);
      anchorMs_ += (untold + told) * slotMs_;
      return action;
    }
    airbandit_node_feedback_idle(handle_);
    // A processor that takes longer than a slot to choose would never catch up.
    if (told >= 16 && (uint32_t)(millis() - startedMs) / told >= slotMs_) return AIRBANDIT_ERROR_OUT_OF_RANGE;
  }
}

int16_t AirbanditSender::exchange(const uint8_t *packet, size_t bytes) {
  const uint32_t longestMs = airbandit_radio_rate(AIRBANDIT_ACTION(0, 0, firstRate_))->airtime_us / 1000;
  waitUntil(anchorMs_, SETTLE_MS + less(longestMs, airtimeMs(bytes)) / 2);
  const int16_t sent = radio_.transmit(packet, bytes, 0);
  const uint32_t sentMs = millis();
  if (sent != RADIOLIB_ERR_NONE) return sent;
  uint8_t ack[AIRBANDIT_PAYLOAD_BYTES];
  const int16_t state = await(ack, sentMs, 3 * SETTLE_MS + airtimeMs(padded(ACK_BYTES)), packet);
  if (state == RADIOLIB_ERR_NONE) reading_ = (int8_t)ack[READING_AT];
  return state == RADIOLIB_ERR_RX_TIMEOUT ? RADIOLIB_ERR_ACK_NOT_RECEIVED : state;
}

int16_t AirbanditSender::send(const void *data, size_t bytes) {
  reading_ = NO_READING;
  if (bytes > AIRBANDIT_LINK_DATA_BYTES) return RADIOLIB_ERR_PACKET_TOO_LONG;
  const int32_t action = handle_ < 0 ? handle_ : claimSlot();
  if (action < 0) return coreError(action);

  uint8_t packet[AIRBANDIT_PAYLOAD_BYTES] = {0};
  const uint32_t header = (uint32_t)airbandit_sender_header(handle_);
  packet[LENGTH_AT] = (uint8_t)bytes;
  for (uint8_t at = 0; at < AIRBANDIT_HEADER_BYTES; at++) packet[HEADER_AT + at] = (uint8_t)(header >> 8 * at);
  if (bytes > 0) memcpy(packet + AIRBANDIT_LINK_OVERHEAD_BYTES, data, bytes);
  seal(packet, AIRBANDIT_LINK_OVERHEAD_BYTES + bytes);

  int16_t state = tune(action);
  if (state == RADIOLIB_ERR_NONE) state = exchange(packet, padded(AIRBANDIT_LINK_OVERHEAD_BYTES + bytes));
  radio_.sleep();

  if (reading_ != NO_READING) {
    airbandit_node_feedback_sinr(handle_, snrDb());
  } else if (state == RADIOLIB_ERR_NONE || state == RADIOLIB_ERR_ACK_NOT_RECEIVED) {
    airbandit_node_feedback_ack(handle_, state == RADIOLIB_ERR_NONE);
  } else {
    // A fault of the radio says nothing of the channel.
    airbandit_node_feedback_idle(handle_);
  }
  return state;
}
