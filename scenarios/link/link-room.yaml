version: 1
description: Sixteen single-radio links in one room, beside three wide, bursty interferers.
slots: 1500
receiver: single
channels: 16
links: 16
powersDbm: [-10, -4, 2, 8]
feedback: ack
utility: { shape: delivery, pricePerMw: 0.016 }
softnessDb: 0.7
propagation: { model: geometry, areaM: [20, 15], linkLengthM: [4, 12], shadowingDb: 2, channelSpreadDb: 3 }
interferers:
  - { kind: roaming, receivedDbm: -62, spreadDb: 3, widthChannels: 4, dwellSlots: 500, meanOnSlots: 10, meanOffSlots: 10 }
  - { kind: roaming, receivedDbm: -62, spreadDb: 3, widthChannels: 4, dwellSlots: 700, meanOnSlots: 20, meanOffSlots: 20 }
  - { kind: roaming, receivedDbm: -66, spreadDb: 3, widthChannels: 4, dwellSlots: 300, meanOnSlots: 5, meanOffSlots: 5 }
