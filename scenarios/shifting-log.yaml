version: 1
description: Six links on 8 channels, whose gains are drawn anew every 250 slots. SINR feedback, log utility, no fading.
channels: 8
links: 6
powersDbm: [-2, 10]
noiseDbm: -88
utility: { shape: log, pricePerMw: 0.05 }
propagation: { model: geometry, areaM: [50, 50], channelSpreadDb: 6, redrawSlots: 250 }
