version: 1
description: Four links on 8 channels, while a jammer moves to the busiest one every 100 slots. SINR feedback, log utility, no fading.
channels: 8
links: 4
powersDbm: [-2, 10]
noiseDbm: -88
utility: { shape: log, pricePerMw: 0.05 }
propagation: { model: geometry, areaM: [50, 50] }
interferers:
  - { kind: chasing, receivedDbm: -65, spreadDb: 3, dwellSlots: 100 }
