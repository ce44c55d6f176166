version: 1
description: A LoRa node that travels from 500 m out to 3.2 km and back, through shadows.
radio: lora-eu868
slots: 2000
links: [{ txM: [500, 0], txVelocityMPerSlot: [2.7, 0] }]
propagation: { model: geometry, gatewayM: [0, 0], areaM: [3200, 10], shadowingDb: 0, channelSpreadDb: 1 }
fading: { kind: rician, kFactorDb: 10 }
shadowDrift: { spreadDb: 2, coherenceSlots: 100 }
