version: 1
description: Three links on 6 channels, while a jammer moves to the busiest one every 200 slots. SINR feedback, capped utility, Rayleigh fading.
channels: 6
links: 3
powersDbm: [-10, 0, 10]
noiseDbm: -88
utility: { shape: capped, capBits: 5, pricePerMw: 0.08 }
propagation: { model: geometry, areaM: [50, 50] }
fading: { kind: rayleigh }
interferers:
  - { kind: chasing, receivedDbm: -65, spreadDb: 3, dwellSlots: 200 }
