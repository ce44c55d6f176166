version: 1
description: Two links on 8 channels, in a steady band. ACKs alone, Rayleigh fading.
channels: 8
links: 2
powersDbm: [-11, -4, 3, 10]
noiseDbm: -88
feedback: ack
thresholdDb: 8
utility: { pricePerMw: 0.02 }
propagation: { model: geometry, areaM: [50, 50] }
fading: { kind: rayleigh }
