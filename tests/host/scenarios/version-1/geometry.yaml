# Written for version 1 of the format. Every later release must read it to the same effect, so never edit it.
$schema: ../../../../scenarios/scenario.schema.json
version: 1
name: every key
description: Each key that goes with the geometry model.
slots: 300
strategies: [uniform]
layoutSeed: 7
channels: [{ id: 11, centerMhz: 2405, widthMhz: 2 }, 12, 13]
powersDbm: [-5, 5]
noiseDbm: -96
feedback: reward
thresholdDb: 2
horizonIsKnown: false
utility: { shape: capped, capBits: 6, pricePerMw: 0.1, form: timeVarying, noiseStd: 0.2, rewardRange: [-1, 6] }
options: { lostSinrDb: -5 }
propagation:
  model: geometry
  areaM: [50, 30]
  linkLengthM: [5, 15]
  lossAt1mDb: 42
  pathLossExponent: 3.2
  shadowingDb: 3
  channelSpreadDb: 2
  redrawSlots: 100
fading: { kind: rician, kFactorDb: 3, coherenceSlots: 2 }
links:
  - { name: walker, txM: [1, 2], rxM: [9, 2], txVelocityMPerSlot: [0.05, 0], rxVelocityMPerSlot: [0, 0.02] }
  - { name: sensor, count: 2, channels: [12, 13], powersDbm: [0], joinSlot: 20, leaveSlot: 250, dutyCycle: 0.5 }
  - { strategy: fixed, options: { channelShare: 1 } }
interferers:
  - { name: hum, kind: steady, channels: [11], receivedDbm: -90, spreadDb: 2 }
  - { kind: bursts, txM: [25, 15], txPowerDbm: 0, meanOnSlots: 5, meanOffSlots: 20 }
  - { kind: roaming, receivedDbm: -80, dwellSlots: 50, widthChannels: 2 }
  - { kind: chasing, receivedDbm: -85, dwellSlots: 40 }
  - { kind: capture, file: noise.txt, offsetDb: 3, slotsPerReading: 2, inStep: true }
