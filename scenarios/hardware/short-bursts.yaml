version: 1
description: Wi-Fi bursts shorter than a packet. Readings are high where most is lost, and the cells leak into their neighbours.
channels: 12
links: 3
powersDbm: [-18, -12, -6, 0]
softnessDb: 0.5
utility: { shape: delivery, pricePerMw: 0.1 }
propagation: { model: geometry, areaM: [30, 30], linkLengthM: [6, 12] }
impairments: { channelLoss: [0.7, 0.7, 0.7, 0.7, 0, 0.4, 0.4, 0.4, 0.4, 0, 0.15, 0.15] }
interferers:
  - { name: leakage, kind: bursts, channels: [5, 10], receivedDbm: -86, spreadDb: 3, meanOnSlots: 2, meanOffSlots: 2 }
