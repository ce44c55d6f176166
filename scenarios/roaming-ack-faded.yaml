version: 1
description: Three links on 4 channels, while a jammer moves every 500 slots. ACKs alone, Rayleigh fading.
channels: 4
links: 3
powersDbm: [-2, 10]
noiseDbm: -88
feedback: ack
thresholdDb: 8
utility: { pricePerMw: 0.02 }
propagation: { model: geometry, areaM: [50, 50] }
fading: { kind: rayleigh }
interferers:
  - { kind: roaming, receivedDbm: -65, spreadDb: 3, dwellSlots: 500, widthChannels: 2 }
