version: 1
description: Two boards on a bench. The upper two levels overload the receiver, and 2% of packets are lost by chance.
channels: 8
links: [{ txM: [0, 0], rxM: [1, 0] }]
powersDbm: [-18, -12, -6, 0]
utility: { capBits: 4, pricePerMw: 0.4 }
propagation: { model: geometry, shadowingDb: 0, channelSpreadDb: 0.5 }
impairments: { overloadDbm: -49, packetLoss: 0.02 }
