version: 1
description: A LoRa node 400 m from its gateway, where the fastest rate works at low power.
radio: lora-eu868
slots: 1000
links: [{ txM: [400, 0] }]
propagation: { model: geometry, gatewayM: [0, 0], shadowingDb: 0, channelSpreadDb: 1 }
fading: { kind: rician, kFactorDb: 10 }
