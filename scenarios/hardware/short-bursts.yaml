version: 1
description: Six links beside three Wi-Fi cells that move. Frames are shorter than a packet, so readings stay high while packets are lost.
channels: 16
links: 6
powersDbm: [-10, -3, 4, 10]
softnessDb: 0.5
utility: { shape: delivery, pricePerMw: 0.016 }
propagation: { model: geometry, areaM: [30, 30], linkLengthM: [4, 10], shadowingDb: 2, channelSpreadDb: 0 }
interferers:
  - { name: near cell, kind: roaming, widthChannels: 4, dwellSlots: 500, overlap: 0.5, receivedDbm: -50, spreadDb: 4 }
  - { name: busy cell, kind: roaming, widthChannels: 4, dwellSlots: 500, overlap: 0.7, receivedDbm: -60, spreadDb: 4 }
  - { name: far cell, kind: roaming, widthChannels: 4, dwellSlots: 500, overlap: 0.4, receivedDbm: -68, spreadDb: 4 }
