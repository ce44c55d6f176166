version: 1
description: Three links on 6 channels, whose gains are drawn anew every 2,000 slots. ACKs alone, Rayleigh fading.
channels: 6
links: 3
powersDbm: [-10, 0, 10]
noiseDbm: -88
feedback: ack
thresholdDb: 8
utility: { pricePerMw: 0.02 }
propagation: { model: geometry, areaM: [50, 50], channelSpreadDb: 6, redrawSlots: 2000 }
fading: { kind: rayleigh }
