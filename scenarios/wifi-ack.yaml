version: 1
description: Four links on 12 channels, beside two Wi-Fi cells. ACKs alone, no fading.
channels: 12
links: 4
powersDbm: [-2, 10]
noiseDbm: -88
feedback: ack
thresholdDb: 8
utility: { pricePerMw: 0.02 }
propagation: { model: geometry, areaM: [50, 50] }
interferers:
  - { name: Wi-Fi 1, kind: bursts, channels: [1, 2, 3, 4], receivedDbm: -70, spreadDb: 3, meanOnSlots: 5, meanOffSlots: 15 }
  - { name: Wi-Fi 6, kind: bursts, channels: [6, 7, 8, 9], receivedDbm: -70, spreadDb: 3, meanOnSlots: 40, meanOffSlots: 80 }
