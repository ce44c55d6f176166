version: 1
description: A single-radio link's first 300 slots, beside three wide, bursty interferers.
slots: 300
receiver: single
channels: 16
links: 1
powersDbm: [-10, -4, 2, 8]
feedback: ack
utility: { shape: delivery, pricePerMw: 0.016 }
softnessDb: 0.7
propagation: { model: geometry, linkLengthM: [15, 30], shadowingDb: 2, channelSpreadDb: 3 }
interferers:
  - { kind: roaming, receivedDbm: -66, spreadDb: 3, widthChannels: 4, dwellSlots: 500, meanOnSlots: 10, meanOffSlots: 10 }
  - { kind: roaming, receivedDbm: -66, spreadDb: 3, widthChannels: 4, dwellSlots: 700, meanOnSlots: 20, meanOffSlots: 20 }
  - { kind: roaming, receivedDbm: -70, spreadDb: 3, widthChannels: 4, dwellSlots: 300, meanOnSlots: 5, meanOffSlots: 5 }
