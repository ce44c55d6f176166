version: 1
description: Eight links on 6 channels, in a steady band. ACKs alone, Rayleigh fading.
channels: 6
links: 8
powersDbm: [-2, 10]
noiseDbm: -88
feedback: ack
thresholdDb: 8
utility: { pricePerMw: 0.02 }
propagation: { model: geometry, areaM: [50, 50] }
fading: { kind: rayleigh }
