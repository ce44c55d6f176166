version: 1
description: A LoRa node 3 km out, where only the slow rates work, and each needs 1.5 dB more than its data sheet says.
radio: lora-eu868
slots: 1000
links: [{ txM: [3000, 0] }]
propagation: { model: geometry, gatewayM: [0, 0], shadowingDb: 0, channelSpreadDb: 1 }
fading: { kind: rician, kFactorDb: 10 }
impairments: { thresholdShiftDb: 1.5 }
