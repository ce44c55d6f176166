version: 1
description: Two links on 3 channels, while a jammer moves every 250 slots. SINR feedback, capped utility, no fading.
channels: 3
links: 2
powersDbm: [-2, 10]
noiseDbm: -88
utility: { shape: capped, capBits: 5, pricePerMw: 0.08 }
propagation: { model: geometry, areaM: [50, 50] }
interferers:
  - { kind: roaming, receivedDbm: -65, spreadDb: 3, dwellSlots: 250, widthChannels: 1 }
