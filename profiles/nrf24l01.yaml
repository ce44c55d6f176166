# Copy this file and edit it for your own radio. docs/profiles.md explains the keys and gives the sources in full.
version: 1
description: The nRF24L01+, with Enhanced ShockBurst packets

# The chip tunes from 2400 to 2525 in steps of 1. These are inside the ISM band, and far enough apart for 2 Mbit/s
frequenciesMhz: { first: 2404, step: 5, count: 16 }

supplyV: 3
levels: # Nordic's product specification, 5.1
  - { dbm: -18, supplyMa: 7 }
  - { dbm: -12, supplyMa: 7.5 }
  - { dbm: -6, supplyMa: 9 }
  - { dbm: 0, supplyMa: 11.3 }

payloadBytes: 20
rates: # Second-hand: sensitivities of -94, -85 and -82 dBm, and 73 bits of framing with a 5-byte address
  - { name: 250k, kind: fsk, bitRateKbps: 250, bandwidthKhz: 1000, overheadUs: 292, minSinrDb: 6, maxPayloadBytes: 32 }
  - { name: 1M, kind: fsk, bitRateKbps: 1000, bandwidthKhz: 1000, overheadUs: 73, minSinrDb: 15, maxPayloadBytes: 32 }
  - { name: 2M, kind: fsk, bitRateKbps: 2000, bandwidthKhz: 2000, overheadUs: 36.5, minSinrDb: 18, maxPayloadBytes: 32 }

noiseDbm: -100 # assumed
softnessDb: 0.7 # assumed
reading: false # the chip measures neither RSSI nor SNR
singleRadio: true
site: { linkLengthM: [3, 40], lossAt1mDb: 40, pathLossExponent: 3 } # assumed: indoors
