version: 1
description: One radio at each end, at the edge of range, where only the best channels work at full power.
slots: 3000
receiver: single
channels: 16
links: 1
powersDbm: [-10, -4, 2, 8]
feedback: ack
utility: { shape: delivery, pricePerMw: 0.016 }
softnessDb: 0.7
propagation: { model: geometry, linkLengthM: [130, 160], shadowingDb: 2, channelSpreadDb: 3 }
fading: { kind: rician, kFactorDb: 8 }
shadowDrift: { spreadDb: 2, coherenceSlots: 300 }
