version: 1
description: Six links that join, leave, move and fall idle, on 6 channels. SINR feedback, capped utility, no fading.
channels: 6
links:
  - { name: resident, count: 2 }
  - { name: visitor, count: 2, joinSlot: 2000, leaveSlot: 6000 }
  - { name: sensor, dutyCycle: 0.3 }
  - { name: robot, txM: [5, 5], rxM: [20, 20], txVelocityMPerSlot: [0.004, 0.003] }
powersDbm: [-10, 0, 10]
noiseDbm: -88
utility: { shape: capped, capBits: 5, pricePerMw: 0.08 }
propagation: { model: geometry, areaM: [50, 50] }
