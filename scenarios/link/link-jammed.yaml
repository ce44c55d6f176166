version: 1
description: One radio at each end, while jammers that move cover most of the band.
slots: 3000
receiver: single
channels: 16
links: 1
powersDbm: [-10, -4, 2, 8]
feedback: ack
utility: { shape: delivery, pricePerMw: 0.016 }
softnessDb: 0.7
propagation: { model: geometry, linkLengthM: [15, 30], shadowingDb: 2, channelSpreadDb: 3 }
interferers:
  - { kind: roaming, receivedDbm: -50, widthChannels: 10, dwellSlots: 150 }
  - { kind: roaming, receivedDbm: -50, widthChannels: 2, dwellSlots: 110 }
  - { kind: roaming, receivedDbm: -50, widthChannels: 2, dwellSlots: 190 }
  - { kind: chasing, receivedDbm: -50, dwellSlots: 100 }
