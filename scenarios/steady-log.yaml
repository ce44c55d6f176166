version: 1
description: Five links on 3 channels, in a steady band. SINR feedback, log utility, Rayleigh fading.
channels: 3
links: 5
powersDbm: [-2, 10]
noiseDbm: -88
utility: { shape: log, pricePerMw: 0.05 }
propagation: { model: geometry, areaM: [50, 50] }
fading: { kind: rayleigh }
