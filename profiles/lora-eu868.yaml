# Copy this file and edit it for your own radio. docs/profiles.md explains the keys and gives the sources in full.
version: 1
description: LoRa in the EU868 band, from an SX1262 to a gateway

# ChirpStack, region_eu868.toml
frequenciesMhz: [867.1, 867.3, 867.5, 867.7, 867.9, 868.1, 868.3, 868.5]
dutyCycle: 0.01 # RadioLib, LoRaWANBands.cpp

supplyV: 3.3 # assumed
levels: # Semtech, ral_sx126x_bsp.c: the high-power amplifier with DC-DC
  - { dbm: 2, supplyMa: 46.2 }
  - { dbm: 6, supplyMa: 57 }
  - { dbm: 10, supplyMa: 70.5 }
  - { dbm: 14, supplyMa: 89.3 }

payloadBytes: 20
rates: # Thresholds: ChirpStack. Lengths: RadioLib, LoRaWANBands.cpp, plus LoRaWAN's 13 bytes
  - { name: SF12, kind: lora, spreadingFactor: 12, bandwidthKhz: 125, minSinrDb: -20, maxPayloadBytes: 64 }
  - { name: SF11, kind: lora, spreadingFactor: 11, bandwidthKhz: 125, minSinrDb: -17.5, maxPayloadBytes: 64 }
  - { name: SF10, kind: lora, spreadingFactor: 10, bandwidthKhz: 125, minSinrDb: -15, maxPayloadBytes: 64 }
  - { name: SF9, kind: lora, spreadingFactor: 9, bandwidthKhz: 125, minSinrDb: -12.5, maxPayloadBytes: 128 }
  - { name: SF8, kind: lora, spreadingFactor: 8, bandwidthKhz: 125, minSinrDb: -10, maxPayloadBytes: 255 }
  - { name: SF7, kind: lora, spreadingFactor: 7, bandwidthKhz: 125, minSinrDb: -7.5, maxPayloadBytes: 255 }

noiseDbm: -117 # thermal noise in 125 kHz, and an assumed noise figure of 6 dB
softnessDb: 0.7 # assumed
reading: { maxDb: 10, stepDb: 0.25 } # the step: RadioLib's getSNR. The ceiling: not checked
singleRadio: false # a gateway hears every channel and rate at once
site: { linkLengthM: [300, 3000], lossAt1mDb: 31.2, pathLossExponent: 3.3 } # assumed: a suburb
