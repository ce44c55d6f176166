version: 1
description: The top level is paid for as 10 dBm, and radiates the 4 dBm of the level below.
channels: 4
links: [{ txM: [0, 0], rxM: [34, 0] }]
powersDbm: [-10, -3, 4, 10]
noiseDbm: -88
utility: { capBits: 4, pricePerMw: 0.1 }
propagation: { model: geometry, shadowingDb: 0, channelSpreadDb: 1.5 }
impairments: { truePowersDbm: [-10, -3, 4, 4] }
