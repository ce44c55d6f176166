version: "@VERSION@"
description: Picks a radio's channel, power and rate each slot, from its own feedback
license: MIT
dependencies:
  idf: ">=4.1"
