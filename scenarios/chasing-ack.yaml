version: 1
description: Two links on 4 channels, while a jammer moves to the busiest one every 250 slots. ACKs alone, no fading.
channels: 4
links: 2
powersDbm: [-10, 0, 10]
noiseDbm: -88
feedback: ack
thresholdDb: 8
utility: { pricePerMw: 0.02 }
propagation: { model: geometry, areaM: [50, 50] }
interferers:
  - { kind: chasing, receivedDbm: -65, spreadDb: 3, dwellSlots: 250 }
