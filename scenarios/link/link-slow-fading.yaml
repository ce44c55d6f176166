version: 1
description: One radio at each end, far apart, with Rayleigh fading that drifts over 100 slots.
slots: 3000
receiver: single
channels: 16
links: 1
powersDbm: [-10, -4, 2, 8]
feedback: ack
utility: { shape: delivery, pricePerMw: 0.016 }
softnessDb: 0.7
propagation: { model: geometry, linkLengthM: [40, 70], shadowingDb: 2, channelSpreadDb: 3 }
fading: { kind: rayleigh, coherenceSlots: 100, drifts: true }
