version: 1
description: One radio at each end, out of reach for 30 slots and for 200 in every 1,000, beside an interferer.
slots: 3000
receiver: single
channels: 16
links: 1
powersDbm: [-10, -4, 2, 8]
feedback: ack
utility: { shape: delivery, pricePerMw: 0.016 }
softnessDb: 0.7
propagation: { model: geometry, linkLengthM: [20, 70], shadowingDb: 2, channelSpreadDb: 3 }
impairments:
  outages: [{ fromSlot: 200, slots: 30, everySlots: 1000 }, { fromSlot: 500, slots: 200, everySlots: 1000 }]
interferers:
  - { kind: roaming, receivedDbm: -60, widthChannels: 4, dwellSlots: 400 }
