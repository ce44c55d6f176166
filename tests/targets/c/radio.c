/* Two exports in one image: `tx` is a radio by name, and `rx` is its receiver alone. Prints the settings of each action,
 * the deliveries of a link on which the first two channels fail, and the snapshot of a new node. */
#include <stdio.h>

#include "rx.h"
#include "tx.h"

int main(void) {
  for (int32_t action = -1; action <= TX_ACTIONS; action++) {
    const tx_rate *rate = tx_radio_rate(action);
    printf("%lu %d %lu %lu %lu %d %d\n", (unsigned long)tx_radio_hz(action), (int)tx_radio_dbm(action),
           (unsigned long)rate->airtime_us, (unsigned long)rate->bits_per_second, (unsigned long)rate->bandwidth_hz,
           rate->spreading_factor, rate->coding_rate);
  }
  if (tx_init() != TX_OK || rx_init() != RX_OK) return 1;
  const tx_node node = tx_radio_open(7);
  const rx_receiver receiver = rx_receiver_open(RX_CHANNELS, RX_RATES, 99);
  if (tx_sender_open(node, 99) < 0 || receiver < 0) return 2;
  int delivered = 0;
  for (int slot = 0; slot < 1000; slot++) {
    const int32_t action = tx_sender_select(node), there = RX_ACTION_OF_LISTEN(rx_receiver_listen(receiver));
    const int32_t header = (int32_t)(tx_sender_header(node) & (0xffffffffu >> (32 - 8 * TX_HEADER_BYTES)));
    const int heard = TX_CHANNEL_OF(action) >= 2 && rx_radio_hz(there) == tx_radio_hz(action) &&
                      RX_RATE_OF(there) == TX_RATE_OF(action) && rx_receiver_heard(receiver, header) == RX_OK;
    tx_node_feedback_ack(node, heard);
    delivered += heard;
  }
  const void *snapshot;
  const int32_t bytes = tx_save(node, &snapshot);
  tx_node_close(node);
  if (tx_restore_rates(TX_STRATEGY, TX_CHANNELS, TX_LEVELS, TX_RATES, snapshot, bytes) < 0) return 3;
  printf("%d\n", delivered);

  tx_init();
  tx_save(tx_radio_open(7), &snapshot);
  for (int32_t i = 0; i < bytes; i++) printf("%02x", ((const uint8_t *)snapshot)[i]);
  return 0;
}
