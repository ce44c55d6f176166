version: 1
description: A near link that loses 70% of its ACKs, whatever the power.
channels: 8
links: [{ txM: [0, 0], rxM: [10, 0] }]
powersDbm: [-18, -12, -6, 0]
feedback: ack
utility: { pricePerMw: 0.2 }
propagation: { model: geometry, shadowingDb: 0, channelSpreadDb: 2 }
impairments: { ackLoss: 0.7 }
