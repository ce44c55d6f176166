version: 1
description: Six links on 12 channels, beside two Wi-Fi cells. SINR feedback, capped utility, Rayleigh fading.
channels: 12
links: 6
powersDbm: [-10, 0, 10]
noiseDbm: -88
utility: { shape: capped, capBits: 5, pricePerMw: 0.08 }
propagation: { model: geometry, areaM: [50, 50] }
fading: { kind: rayleigh }
interferers:
  - { name: Wi-Fi 1, kind: bursts, channels: [1, 2, 3, 4], receivedDbm: -70, spreadDb: 3, meanOnSlots: 5, meanOffSlots: 15 }
  - { name: Wi-Fi 6, kind: bursts, channels: [6, 7, 8, 9], receivedDbm: -70, spreadDb: 3, meanOnSlots: 40, meanOffSlots: 80 }
