# Copy this file and edit it for your own radio. docs/profiles.md explains the keys and gives the sources in full.
version: 1
description: LoRa in the US915 band, from an SX1262 to a gateway of 64 channels

# RadioLib, LoRaWANBands.cpp. For a gateway of 8 channels, list just those, such as 903.9 to 905.3
frequenciesMhz: { first: 902.3, step: 0.2, count: 64 }

supplyV: 3.3 # assumed
levels: # Semtech, ral_sx126x_bsp.c: the high-power amplifier with DC-DC
  - { dbm: 2, supplyMa: 46.2 }
  - { dbm: 8, supplyMa: 63.5 }
  - { dbm: 14, supplyMa: 89.3 }
  - { dbm: 20, supplyMa: 103.8 }

payloadBytes: 20
rates: # Thresholds: ChirpStack. Lengths, which keep a packet within 400 ms: RadioLib, plus LoRaWAN's 13 bytes
  - { name: SF10, kind: lora, spreadingFactor: 10, bandwidthKhz: 125, minSinrDb: -15, maxPayloadBytes: 24 }
  - { name: SF9, kind: lora, spreadingFactor: 9, bandwidthKhz: 125, minSinrDb: -12.5, maxPayloadBytes: 66 }
  - { name: SF8, kind: lora, spreadingFactor: 8, bandwidthKhz: 125, minSinrDb: -10, maxPayloadBytes: 138 }
  - { name: SF7, kind: lora, spreadingFactor: 7, bandwidthKhz: 125, minSinrDb: -7.5, maxPayloadBytes: 255 }

noiseDbm: -117 # thermal noise in 125 kHz, and an assumed noise figure of 6 dB
softnessDb: 0.7 # assumed
reading: { maxDb: 10, stepDb: 0.25 } # the step: RadioLib's getSNR. The ceiling: not checked
singleRadio: false # a gateway hears every channel and rate at once
site: { linkLengthM: [300, 3000], lossAt1mDb: 31.7, pathLossExponent: 3.3 } # assumed: a suburb
