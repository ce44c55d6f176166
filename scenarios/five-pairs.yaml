version: 1
description: The paper's five pairs on three channels. It does not state their gains, so they are drawn.
slots: 100000
strategies: [adaptive, bfpls, bewas, epsilon-greedy, uniform]
channels: 3
links: 5
powersDbm: [0, 6.9897] # 1 and 5 mW
noiseDbm: -10 # 0.1 mW
feedback: reward
utility: { shape: log, pricePerMw: 0.001, rewardRange: [-8, 8] }
propagation: { model: randomIntervals, ownGainLinear: [0.1, 0.9], crossGainLinear: [0.01, 0.21], jitterShare: 0.2 }
