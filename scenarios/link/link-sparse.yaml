version: 1
description: One radio at each end, with a packet in one slot of ten, beside three wide, bursty interferers.
slots: 15000
receiver: single
channels: 16
links: [{ dutyCycle: 0.1 }]
powersDbm: [-10, -4, 2, 8]
feedback: ack
utility: { shape: delivery, pricePerMw: 0.016 }
softnessDb: 0.7
propagation: { model: geometry, linkLengthM: [15, 30], shadowingDb: 2, channelSpreadDb: 3 }
impairments: { ackLoss: 0.05 }
interferers:
  - { kind: roaming, receivedDbm: -66, spreadDb: 3, widthChannels: 4, dwellSlots: 5000, meanOnSlots: 10, meanOffSlots: 10 }
  - { kind: roaming, receivedDbm: -66, spreadDb: 3, widthChannels: 4, dwellSlots: 7000, meanOnSlots: 20, meanOffSlots: 20 }
  - { kind: roaming, receivedDbm: -70, spreadDb: 3, widthChannels: 4, dwellSlots: 3000, meanOnSlots: 5, meanOffSlots: 5 }
