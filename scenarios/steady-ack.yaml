version: 1
description: Four links on 6 channels, in a steady band. ACKs alone, no fading.
channels: 6
links: 4
powersDbm: [-10, 0, 10]
noiseDbm: -88
feedback: ack
thresholdDb: 8
utility: { pricePerMw: 0.02 }
propagation: { model: geometry, areaM: [50, 50] }
