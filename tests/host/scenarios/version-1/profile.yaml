version: 1
frequenciesMhz: { first: 433.1, step: 0.2, count: 2 }
supplyV: 3
levels: [{ dbm: 10, supplyMa: 30 }]
rates:
  - { name: slow, kind: lora, spreadingFactor: 9, bandwidthKhz: 125, minSinrDb: -12.5 }
  - { name: fast, kind: fsk, bitRateKbps: 50, overheadUs: 1600, bandwidthKhz: 125, minSinrDb: 10 }
noiseDbm: -117
reading: false
singleRadio: true
site: { linkLengthM: [10, 100], lossAt1mDb: 25, pathLossExponent: 3 }
