version: 1
description: Three links beside Wi-Fi, whose readings are 5 dB too high, noisy, and in steps of 3 dB.
channels: 8
links: 3
powersDbm: [-10, -3, 4, 10]
noiseDbm: -88
thresholdDb: 2
utility: { capBits: 4, pricePerMw: 0.1 }
fading: { kind: rician, kFactorDb: 9 }
impairments: { readingOffsetDb: 5, readingNoiseDb: 2.5, readingStepDb: 3 }
interferers:
  - { name: Wi-Fi, kind: bursts, channels: [1, 2, 3], receivedDbm: -74, meanOnSlots: 20, meanOffSlots: 40 }
