version: 1
description: Five links on 8 channels, while a jammer moves every 1,000 slots. ACKs alone, no fading.
channels: 8
links: 5
powersDbm: [-10, 0, 10]
noiseDbm: -88
feedback: ack
thresholdDb: 8
utility: { pricePerMw: 0.02 }
propagation: { model: geometry, areaM: [50, 50] }
interferers:
  - { kind: roaming, receivedDbm: -65, spreadDb: 3, dwellSlots: 1000, widthChannels: 3 }
