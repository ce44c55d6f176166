version: 1
description: One radio at each end, with 15% of ACKs and 10% of packets lost by chance, beside an interferer that moves.
slots: 3000
receiver: single
channels: 16
links: 1
powersDbm: [-10, -4, 2, 8]
feedback: ack
utility: { shape: delivery, pricePerMw: 0.016 }
softnessDb: 0.7
propagation: { model: geometry, linkLengthM: [15, 30], shadowingDb: 2, channelSpreadDb: 3 }
impairments: { ackLoss: 0.15, packetLoss: 0.1 }
interferers:
  - { kind: roaming, receivedDbm: -60, widthChannels: 4, dwellSlots: 300 }
