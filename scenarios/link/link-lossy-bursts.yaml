version: 1
description: One radio at each end, where bursts leave no channel clean and 5% of ACKs are lost too.
slots: 3000
receiver: single
channels: 16
links: 1
powersDbm: [-10, -4, 2, 8]
feedback: ack
utility: { shape: delivery, pricePerMw: 0.016 }
softnessDb: 0.7
propagation: { model: geometry, linkLengthM: [15, 30], shadowingDb: 2, channelSpreadDb: 3 }
impairments: { ackLoss: 0.05 }
interferers:
  - { kind: bursts, channels: [1, 2, 3, 4], receivedDbm: -64, spreadDb: 3, meanOnSlots: 3, meanOffSlots: 6 }
  - { kind: bursts, channels: [5, 6, 7, 8], receivedDbm: -64, spreadDb: 3, meanOnSlots: 10, meanOffSlots: 15 }
  - { kind: bursts, channels: [9, 10, 11, 12], receivedDbm: -64, spreadDb: 3, meanOnSlots: 20, meanOffSlots: 30 }
  - { kind: bursts, channels: [13, 14, 15, 16], receivedDbm: -64, spreadDb: 3, meanOnSlots: 40, meanOffSlots: 40 }
