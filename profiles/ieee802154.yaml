# Copy this file and edit it for your own radio. docs/profiles.md explains the keys and gives the sources in full.
version: 1
description: IEEE 802.15.4 at 2.4 GHz, between two CC2420s

frequenciesMhz: { first: 2405, step: 5, count: 16 } # the standard's channels 11 to 26; not checked

supplyV: 3.3
levels: # second-hand: Castalia, CC2420.txt
  - { dbm: -15, supplyMa: 9.9 }
  - { dbm: -10, supplyMa: 11 }
  - { dbm: -5, supplyMa: 14 }
  - { dbm: 0, supplyMa: 17.4 }

payloadBytes: 20
rates: # ns-3: 6 bytes go before the frame, and its error model loses half of such packets at -1.7 dB
  - { name: 250k, kind: oqpsk, bitRateKbps: 250, bandwidthKhz: 2000, overheadUs: 192, minSinrDb: -1.7, maxPayloadBytes: 127 }

noiseDbm: -95.5 # puts 1% loss at the chip's sensitivity, -95 dBm (Castalia)
softnessDb: 0.5 # the slope of ns-3's error model
reading: { maxDb: 40, stepDb: 1 } # assumed: RSSI over a measured noise floor
singleRadio: true
site: { linkLengthM: [5, 50], lossAt1mDb: 40, pathLossExponent: 3 } # assumed: indoors
