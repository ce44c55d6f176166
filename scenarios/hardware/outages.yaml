version: 1
description: A link that needs full power, whose receiver is off for 1,500 slots in every 2,500. ACKs alone.
channels: 8
links: [{ txM: [0, 0], rxM: [55, 0] }]
powersDbm: [-18, -12, -6, 0]
feedback: ack
utility: { pricePerMw: 0.2 }
propagation: { model: geometry, shadowingDb: 0, channelSpreadDb: 1 }
impairments: { outages: [{ fromSlot: 1000, slots: 1500, everySlots: 2500 }] }
