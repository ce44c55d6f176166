version: 1
description: The paper's two-pair network. Its one equilibrium is (C1, P2) for link 1 and (C2, P2) for link 2.
slots: 100000
strategies: [adaptive, bfpls, bewas, berts, uniform]
channels: 2
links: 2
powersDbm: [0, 6.9897] # 1 and 5 mW
noiseDbm: -10 # 0.1 mW; the paper does not state it
feedback: reward
utility: { shape: log, pricePerMw: 0.001, rewardRange: [-8, 8] }
propagation:
  model: intervals
  gainsLinear:
    - - [[0.50, 0.80], [0.15, 0.20]]
      - [[0.01, 0.05], [0.01, 0.09]]
    - - [[0.02, 0.05], [0.02, 0.06]]
      - [[0.05, 0.15], [0.75, 0.95]]
