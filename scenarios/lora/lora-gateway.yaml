version: 1
description: 100 LoRa nodes within 3 km of one gateway, each sending as often as a 1% duty cycle allows at SF12.
radio: lora-eu868
slots: 5000
links: [{ count: 100, dutyCycle: 0.1 }]
propagation: { model: geometry, gatewayM: [0, 0], shadowingDb: 3, channelSpreadDb: 1 }
fading: { kind: rician, kFactorDb: 10 }
# A packet in one slot of ten is one in 132 s, and at SF12 it lasts 1.32 s.
aloha: { slotMs: 13200, captureDb: 6 }
