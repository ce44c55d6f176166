version: 1
description: A strong link whose reading flattens at +10 dB, under the cap, so that no level looks good enough.
channels: 8
links: [{ txM: [0, 0], rxM: [15, 0] }]
powersDbm: [2, 8, 14, 20]
utility: { capBits: 4, pricePerMw: 0.004 }
propagation: { model: geometry, shadowingDb: 0, channelSpreadDb: 2 }
impairments: { readingCeilingDb: 10 }
