version: 1
description: Four links on 8 channels, whose gains are drawn anew every 1,000 slots. SINR feedback, capped utility, Rayleigh fading.
channels: 8
links: 4
powersDbm: [-10, 0, 10]
noiseDbm: -88
utility: { shape: capped, capBits: 5, pricePerMw: 0.08 }
propagation: { model: geometry, areaM: [50, 50], channelSpreadDb: 6, redrawSlots: 1000 }
fading: { kind: rayleigh }
