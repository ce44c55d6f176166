version: 1
description: Eight links on 16 channels, while a jammer moves every 2,000 slots. SINR feedback, capped utility, Rayleigh fading.
channels: 16
links: 8
powersDbm: [-11, -4, 3, 10]
noiseDbm: -88
utility: { shape: capped, capBits: 5, pricePerMw: 0.08 }
propagation: { model: geometry, areaM: [50, 50] }
fading: { kind: rayleigh }
interferers:
  - { kind: roaming, receivedDbm: -65, spreadDb: 3, dwellSlots: 2000, widthChannels: 6 }
