version: 1
description: Six links on 12 channels, while a jammer moves to the busiest one every 500 slots. ACKs alone, Rayleigh fading.
channels: 12
links: 6
powersDbm: [-2, 10]
noiseDbm: -88
feedback: ack
thresholdDb: 8
utility: { pricePerMw: 0.02 }
propagation: { model: geometry, areaM: [50, 50] }
fading: { kind: rayleigh }
interferers:
  - { kind: chasing, receivedDbm: -65, spreadDb: 3, dwellSlots: 500 }
