version: 1
description: Four links beside a Wi-Fi cell, while a jammer roams the band.
channels: 8
links: 4
powersDbm: [-10, 0, 10]
noiseDbm: -95
utility: { shape: capped, capBits: 5, pricePerMw: 0.08 }
propagation: { model: geometry, areaM: [40, 40] }
fading: { kind: rician, kFactorDb: 6 }
interferers:
  - { name: Wi-Fi, kind: bursts, channels: [1, 2], receivedDbm: -72, spreadDb: 3, meanOnSlots: 30, meanOffSlots: 60 }
  - { name: jammer, kind: roaming, receivedDbm: -65, spreadDb: 3, dwellSlots: 1000, widthChannels: 2 }
