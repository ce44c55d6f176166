version: 1
description: Two links whose Rayleigh fading drifts, each channel by itself, over some 200 slots.
channels: 8
links: 2
powersDbm: [-10, -3, 4, 10]
noiseDbm: -85
thresholdDb: 0
utility: { capBits: 4, pricePerMw: 0.1 }
fading: { kind: rayleigh, coherenceSlots: 200, drifts: true }
