# Copy this file and edit it for your own radio. docs/profiles.md explains the keys and gives the sources in full.
version: 1
description: Bluetooth Low Energy's data channels and four PHYs, between two nRF52840s

# Data channels 0 to 36, as Zephyr's controller tunes them. The gap is an advertising channel
frequenciesMhz: [2404, 2406, 2408, 2410, 2412, 2414, 2416, 2418, 2420, 2422, 2424,
  2428, 2430, 2432, 2434, 2436, 2438, 2440, 2442, 2444, 2446, 2448, 2450, 2452,
  2454, 2456, 2458, 2460, 2462, 2464, 2466, 2468, 2470, 2472, 2474, 2476, 2478]

supplyV: 3
levels: # second-hand: the nRF52840's product specification, the radio alone with DC-DC
  - { dbm: -12, supplyMa: 3 }
  - { dbm: 0, supplyMa: 4.8 }
  - { dbm: 4, supplyMa: 9.6 }
  - { dbm: 8, supplyMa: 14.8 }

payloadBytes: 20
rates: # Overheads: Zephyr's controller. Thresholds, not checked: sensitivities of -103, -99, -95 and -92 dBm
  - { name: S8, kind: fsk, bitRateKbps: 125, bandwidthKhz: 1000, overheadUs: 720, minSinrDb: 1, maxPayloadBytes: 251 }
  - { name: S2, kind: fsk, bitRateKbps: 500, bandwidthKhz: 1000, overheadUs: 462, minSinrDb: 5, maxPayloadBytes: 251 }
  - { name: 1M, kind: fsk, bitRateKbps: 1000, bandwidthKhz: 1000, overheadUs: 80, minSinrDb: 9, maxPayloadBytes: 251 }
  - { name: 2M, kind: fsk, bitRateKbps: 2000, bandwidthKhz: 2000, overheadUs: 44, minSinrDb: 12, maxPayloadBytes: 251 }

noiseDbm: -104 # thermal noise in 1 MHz, and an assumed noise figure of 10 dB
softnessDb: 0.7 # assumed
reading: { maxDb: 40, stepDb: 1 } # assumed: RSSI over a measured noise floor
singleRadio: true
site: { linkLengthM: [5, 120], lossAt1mDb: 40, pathLossExponent: 3 } # assumed: indoors
