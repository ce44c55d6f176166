version: 1
description: A LoRa node 1.5 km out. Other networks take 30% to 80% of the packets on five of its eight channels.
radio: lora-eu868
slots: 1000
links: [{ txM: [1500, 0] }]
propagation: { model: geometry, gatewayM: [0, 0], shadowingDb: 0, channelSpreadDb: 1 }
fading: { kind: rician, kFactorDb: 10 }
impairments: { channelLoss: [0.5, 0, 0.8, 0.3, 0, 0.6, 0.4, 0] }
