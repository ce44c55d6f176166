version: 1
description: Four links on 8 channels, while a jammer moves every 500 slots. SINR feedback, log utility, Rayleigh fading.
channels: 8
links: 4
powersDbm: [-10, 0, 10]
noiseDbm: -88
utility: { shape: log, pricePerMw: 0.05 }
propagation: { model: geometry, areaM: [50, 50] }
fading: { kind: rayleigh }
interferers:
  - { kind: roaming, receivedDbm: -65, spreadDb: 3, dwellSlots: 500, widthChannels: 3 }
