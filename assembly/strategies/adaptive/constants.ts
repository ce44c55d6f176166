// Every constant of `adaptive`. `airbandit fit` refits those that have a range; docs/adaptive.md explains the terms.

// The link and its channels, before anything is measured.

/**
 * dB. Standard deviation of the link's margin, with ACKs alone. Wider finds the edge in fewer steps, and overshoots.
 * @fit 4 25
 */
export const LINK_PRIOR_DB: f32 = 11;
/** dB. The margin expected of the middle mode. Higher tries cheap modes sooner. @fit 1 25 */
export const MARGIN_PRIOR_DB: f32 = 4;
/** dB. Standard deviation from channel to channel. Lower shares more among channels. @fit 1 14 */
export const SPREAD_PRIOR_DB: f32 = 5.6;
/** dB. The same with ACKs alone, which learn it too slowly for it to start wide. @fit 1 14 */
export const ACK_SPREAD_DB: f32 = 3;
/** Chance. That a channel which was never used is like those that were. @fit 0.3 0.97 */
export const UNSEEN_ALIKE: f32 = 0.71;
/** dB. The least that it may be learned to be, or channels that were alike would never be told apart. @fit 0.3 8 */
export const MIN_SPREAD_DB: f32 = 2.6;
/** dB. Standard deviation of readings from slot to slot. Rayleigh fading has 5.6. @fit 2 10 */
export const NOISE_PRIOR_DB: f32 = 4.2;
/** dB. The least that it may be learned to be, so that a reading's last digit is no change. @fit 0.2 2 */
export const MIN_NOISE_DB: f32 = 0.32;
/** dB. The fading assumed with ACKs alone, which cannot measure it. @fit 1 6 */
export const UNSEEN_FADING_DB: f32 = 3.9;
/** dB. The width of a receiver's error curve, as a standard deviation. @fit 0.3 3 */
export const ERROR_CURVE_DB: f32 = 1.3;
/** dB. How far a level's true power may be from the stated one. @fit 0.2 4 */
export const POWER_ERROR_DB: f32 = 0.75;
/** dB. How far one rate's true threshold may be from the data sheet's, against the other rates. @fit 0.3 5 */
export const THRESHOLD_ERROR_DB: f32 = 1.2;
/** dB. The same for a threshold that was not stated. Much wider, and chance losses would be put down to it. @fit 1 8 */
export const UNKNOWN_THRESHOLD_DB: f32 = 6.9;
/** Share of packets. Those expected to be lost whatever the margin. @fit 0.005 0.5 */
export const LOSS_PRIOR: f32 = 0.08;
/** Packets. What that guess is worth against the link's own record. @fit 0.5 30 */
export const LINK_LOSS_PACKETS: f32 = 1;
/**
 * Share of packets. The guess with readings, under the delivery utility, at one rate. A channel beside Wi-Fi reads strong
 * too, so one good try should not win it. With several rates so high a guess would hide their thresholds. @fit 0.005 0.5
 */
export const DELIVERY_LOSS_PRIOR: f32 = 0.3;
/** Packets. What that guess is worth. @fit 0.5 30 */
export const DELIVERY_LOSS_PACKETS: f32 = 15;
/** Packets. What the link's record is worth against one channel's. @fit 1 30 */
export const CHANNEL_LOSS_PACKETS: f32 = 1.2;
/** Octaves for each dB of power. How the odds of such a loss are expected to fall, as a louder packet outlives more bursts. @fit 0 0.2 */
export const LOSS_SLOPE: f32 = 0.1;
/** Octaves. Standard deviation of a level's odds about that. @fit 0.1 4 */
export const LEVEL_LOSS_OCTAVES: f32 = 0.3;
/** Share of readings. Those that a passing neighbour puts anywhere, and that are no change. @fit 0.001 0.1 */
export const OUTLIER_SHARE: f32 = 0.013;
/**
 * Standard deviations. Below this the readings' density falls only exponentially, as deep fades are common. @fit 0.8 3
 */
export const FADE_KNEE: f32 = 1.6;

// Drift.

/** dB² a slot. The SINR's random walk, until readings measure it. @fit 0.00005 0.05 */
export const DRIFT_PRIOR_DB2: f32 = 0.00072;
/** dB² a slot. The same with ACKs alone. @fit 0.0001 0.05 */
export const UNSEEN_DRIFT_DB2: f32 = 0.0003;
/** Share of the drift. Its step when two innovations in a row agree or differ in sign. @fit 0.003 0.5 */
export const DRIFT_STEP: f32 = 0.085;
/** dB² a slot. The most that it may be learned to be. What moves faster is noise or a change. @fit 0.01 5 */
export const MAX_DRIFT_DB2: f32 = 0.046;
/** dB². Channels whose variance about each other is this much drift half together and half alone. @fit 1 200 */
export const COMMON_DRIFT_DB2: f32 = 18;

// Change points.

/** dB. Standard deviation of a channel's SINR after a change. @fit 5 20 */
export const JUMP_DB: f32 = 11;
/**
 * Share. How far that new SINR is expected toward the channel's own best, as interference comes and goes. @fit 0.02 1
 */
export const PEAK_PULL: f32 = 0.56;
/** Per slot. How fast that best is forgotten. @fit 0.00002 0.01 */
export const PEAK_DECAY: f32 = 0.00014;
/** Changes per slot on a channel, before any is seen. @fit 0.00002 0.003 */
export const HAZARD_PRIOR: f32 = 0.00012;
/** Changes. Those expected early in a channel's record, while neighbours are still settling. @fit 0.01 5 */
export const EARLY_CHANGES: f32 = 0.064;
/** Chance. That a change seen on one channel came with one on another. @fit 0.002 0.5 */
export const CHANGE_SPILL: f32 = 0.13;
/**
 * Changes. What that guess is worth against the band's record. Higher keeps a crowd from alarming itself. @fit 0.5 200
 */
export const BAND_HAZARD_CHANGES: f32 = 19;
/** Changes. What the band's record is worth against one channel's. @fit 0.05 10 */
export const CHANNEL_HAZARD_CHANGES: f32 = 1.3;
/** Slots. Over how many both records fade. @fit 500 30000 */
export const HAZARD_MEMORY_SLOTS: f32 = 16000;
/** Ages. A disturbance is expected to last this many times as long as it has. @fit 0.3 30 */
export const REVERSION_AGES: f32 = 5.6;
/** Packets. After so many a worse state is the usual one, and the better is no longer awaited. @fit 2 60 */
export const SETTLING_PACKETS: f32 = 15;

// Measurements against the model.

/**
 * Share of one packet's variance. The least by which an action's true delivery is taken to differ from the model's.
 * @fit 0.003 0.2
 */
export const DELIVERY_MISFIT: f32 = 0.03;
/** Added to p(1 − p) in that variance, so that a model that is sure can still be wrong. @fit 0.003 0.2 */
export const DELIVERY_FLOOR: f32 = 0.013;
/** dB². The least by which an action's mean reading is taken to differ from the model's. @fit 0.05 5 */
export const READING_MISFIT_DB2: f32 = 0.6;
/** Comparisons of a tally with the model. Over how many both misfits are learned. @fit 5 400 */
export const MISFIT_SAMPLES: f32 = 100;
/** Standard errors, squared. A tally this far from the model begins to replace it. @fit 1 12 */
export const OVERRULING_CHI2: f32 = 4.5;
/** Readings. After so many that stopped short at the same highest value, it is taken as a ceiling. @fit 0.5 20 */
export const CEILING_READINGS: f32 = 0.8;
/** dB. How far from a ceiling its readings may lie, by their noise and their steps. @fit 1 8 */
export const CEILING_WIDTH_DB: f32 = 4;
/** dB². What is added to the variance of a tally of one low reading. It falls with the square of their number. @fit 1 200 */
export const PASSING_DB2: f32 = 20;
/**
 * Share. A packet is tallied by the chance of no change before it was seen (1, unbiased) or after (0, robust).
 * @fit 0.05 1
 */
export const TALLY_PRIOR_SHARE: f32 = 0.51;

// Exploration.

/** Slots. For how many a find is taken to pay, at the least. @fit 0.5 15 */
export const HORIZON_SLOTS: f32 = 4.6;
/** Slots. The same with ACKs alone. It is halved as the pace below is. @fit 1 50 */
export const ACK_HORIZON_SLOTS: f32 = 16;
/** Slots for each slot since the last try. What is added for a find under the present beliefs. @fit 0.005 1 */
export const DOUBT_PACE: f32 = 0.083;
/** Actions. Among so many that pace is halved, as more of them compete for the tries. @fit 4 1000 */
export const DOUBT_ACTIONS: f32 = 100;
/** Actions. The same with ACKs alone. @fit 4 1000 */
export const ACK_DOUBT_ACTIONS: f32 = 17;
/** Slots for each slot since the last try. What is added for a find that needs an unseen change. @fit 0.0005 0.3 */
export const CHANGE_PACE: f32 = 0.007;
/** Factor on that with ACKs alone, where one try tells less. @fit 0.03 3 */
export const ACK_CHANGE_FACTOR: f32 = 0.23;
/** Slots for each slot since the last try. What is added for a return to a channel that was the best before it was disturbed. @fit 0.01 2 */
export const RETURN_PACE: f32 = 0.63;
/** Slots. What a slot in which a mode was not played counts for, against one away from a channel. @fit 0.03 10 */
export const MODE_PACE: f32 = 0.19;
/**
 * How fast the chance of beating the best falls with the gap, in standard deviations squared. It falls as a power,
 * since beliefs can be wrong. @fit 0.3 20
 */
export const IMPROVEMENT_DECAY: f32 = 6;
/** Chance. That after an unseen change an action earns all there is to earn, whatever the model says. @fit 0.01 1 */
export const CHANGED_LONG_SHOT: f32 = 0.43;
/** Share of a delivery's earnings. The lead that another channel needs over the home one. @fit 0.0003 0.05 */
export const INERTIA: f32 = 0.0085;
/** What is added to that for a node that changes channel in every slot. It lets a crowd settle. @fit 0.01 5 */
export const SWITCHING_INERTIA: f32 = 0.86;
/** Optimism is divided by 1 and this times the share of channel changes, as a try disturbs a neighbour. @fit 1 200 */
export const SWITCHING_RESTRAINT: f32 = 16;
/** Slots. Over how many the share of channel changes is taken. @fit 100 5000 */
export const SWITCHING_MEMORY_SLOTS: f32 = 1500;

// Long shots: tries that only an action's own tally can rule out.

/** Share of the slots for which the band has been steady. For how many a find against the model is taken to pay. @fit 0.01 5 */
export const LONG_SHOT: f32 = 0.2;
/** What is added to that under whole distrust. @fit 0.01 3 */
export const DISTRUST_LONG_SHOT: f32 = 0.7;
/** The delivery misfit at which the model is wholly distrusted. @fit 0.1 1 */
export const DISTRUST_DELIVERY: f32 = 0.66;
/** dB². The reading misfit at which it is. @fit 10 120 */
export const DISTRUST_READING_DB2: f32 = 38;
/** Bits. The most that a find is taken to gain where earnings have no ceiling. @fit 0.5 8 */
export const LONG_SHOT_BITS: f32 = 2;
/** Slots, times the square of the number of actions. Until then long shots are held back. @fit 0.05 10 */
export const LONG_SHOT_WAIT: f32 = 0.45;
/** Share of the most that a slot can earn. A smaller gain is not looked for. @fit 0.003 0.1 */
export const LONG_SHOT_MARGIN: f32 = 0.03;
/** Packets. A change in an action with fewer may be a misfit, and the band still counts as steady. @fit 2 60 */
export const KNOWN_PACKETS: f32 = 8;

// Outages.

/** Deliveries. When so many were expected and none came, the receiver is taken to be away. @fit 1 20 */
export const OUTAGE_DELIVERIES: f32 = 6.2;
/**
 * Deliveries. The least that a loss counts for in that, or a model that expects nothing would never search.
 * @fit 0.03 0.5
 */
export const MIN_EXPECTED_DELIVERY: f32 = 0.28;
/**
 * Slots, for a probe that costs what a delivery earns. The back-off of a link that has only just come out of an outage
 * and is in one again, as when a crowd drowns it. @fit 100 4000
 */
export const BACK_OFF_SLOTS: f32 = 1000;
/** Deliveries. Over how many the memory of an outage fades, and the back-off with it. @fit 2 10 */
export const RELAPSE_DELIVERIES: f32 = 8;

// Bare rewards.

/** dB. The range of the rewards is mapped to this, and they are then learned as readings. @fit 5 60 */
export const REWARD_RANGE_DB: f32 = 18;
/** dB². Their least misfit. @fit 0.5 30 */
export const REWARD_MISFIT_DB2: f32 = 6.7;
/** Share of rewards. Their outliers, among which are the lost packets. @fit 0.003 0.5 */
export const REWARD_OUTLIER_SHARE: f32 = 0.1;
/** dB. Their least noise. It is higher than a reading's, as it may be of any shape. @fit 0.3 6 */
export const MIN_REWARD_NOISE_DB: f32 = 2.2;

// Saving work.

/** Share. A channel is appraised again when the time since its last packet has grown by this much. @fit 0.05 0.6 */
export const REAPPRAISAL_SHARE: f32 = 0.5;
/** A packet that raises the chance of a change by less than this is routine. @fit 0.003 0.2 */
export const ROUTINE_SUSPICION: f32 = 0.12;
/** A hypothesis that is less likely than this is not valued. @fit 0.002 0.1 */
export const MIN_HYPOTHESIS_CHANCE: f32 = 0.04;

// Set by reasoning, not fitted.

/** dB. Standard deviation of the link's SINR before the first reading: wide enough to give way to it. */
export const FIRST_READING_DB: f32 = 25;
/** dB. How far readings may be off against stated thresholds, all rates alike. */
export const READING_OFFSET_DB: f32 = 2;
/** dB. The step expected from rate to rate where no thresholds were stated: twice the rate needs twice the power. */
export const RATE_STEP_DB: f32 = 3;
/** Packets. The most that a tally, a loss rate or the noise rests on. A tally's 16 bits hold 255. */
export const MAX_PACKETS: f32 = 170;
/** Slots. For how many a disturbance that has just begun is expected to last. */
export const NEW_DISTURBANCE_SLOTS: f32 = 100;
/** Slots. Changes that come quicker than this are noise. */
export const MIN_SLOTS_PER_CHANGE: f32 = 4;
/** Chance. From here up a change is taken as seen. */
export const SURE_CHANGE: f32 = 0.9;
/** Packets. After so many a better state is the usual one: one alone may be luck. */
export const RISING_PACKETS: f32 = 1.8;
/** Chance. No forecast of a delivery or a loss is surer than 1 less this, so no one packet rules a hypothesis out. */
export const MIN_CHANCE: f32 = 0.001;
/** Bits. What a delivery is taken to earn under the log and capped shapes, for thresholds that are shares of one. */
export const TYPICAL_BITS: f32 = 4;
/** Share of a delivery's earnings. When the best value moves by more, every channel is due to be appraised. */
export const UPSET_SHARE: f32 = 0.1;
/** Slots. For how many a plan stands while its packets are routine. */
export const COASTING_SLOTS: i32 = 12;
/** Channels. How many leaders whose appraisals are old may be appraised in a slot. It bounds the worst slot. */
export const LEADERS_PER_SLOT: i32 = 2;
/** Channels. How many are looked at in a slot, for one that is due. */
export const CHANNELS_PER_SLOT: i32 = 4;
/** Slots. The longest time between probes, but for a back-off. Every third repeats what last worked, so 42 slots find it. */
export const MAX_PROBE_SLOTS: i32 = 14;
/** Slots. The longest back-off. A crowd gains next to nothing from more. */
export const MAX_BACK_OFF_SLOTS: f32 = 250;
/** Chance. Of a random action, once a whole window of tickets has had no feedback: the channel may be swallowing it. */
export const UNANSWERED_GAMMA: f32 = 0.02;
/** Reports. So many of another kind, in a row, start the learning afresh. */
export const MISMATCHES_TO_SWITCH: i32 = 16;
