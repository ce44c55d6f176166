version: 1
description: A weak link that needs its third level, and whose supply fails at the fourth. ACKs alone.
channels: 8
links: [{ txM: [0, 0], rxM: [45, 0] }]
powersDbm: [-18, -12, -6, 0]
feedback: ack
thresholdDb: 2
softnessDb: 1
utility: { pricePerMw: 0.1 }
propagation: { model: geometry, shadowingDb: 0, channelSpreadDb: 1 }
impairments: { levelLoss: [0, 0, 0, 0.9] }
