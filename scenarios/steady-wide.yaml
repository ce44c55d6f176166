version: 1
description: Ten links on 16 channels, in a steady band. SINR feedback, capped utility, Rayleigh fading.
channels: 16
links: 10
powersDbm: [-11, -4, 3, 10]
noiseDbm: -88
utility: { shape: capped, capBits: 5, pricePerMw: 0.08 }
propagation: { model: geometry, areaM: [50, 50] }
fading: { kind: rayleigh }
