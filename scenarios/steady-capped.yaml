version: 1
description: Three links on 4 channels, in a steady band. SINR feedback, capped utility, no fading.
channels: 4
links: 3
powersDbm: [-10, 0, 10]
noiseDbm: -88
utility: { shape: capped, capBits: 5, pricePerMw: 0.08 }
propagation: { model: geometry, areaM: [50, 50] }
