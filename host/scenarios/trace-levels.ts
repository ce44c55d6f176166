// From a trace's readings to gains and a noise floor.

import { groupBy, type LinkTrace } from "../measurements/links/trace.js";
import { median } from "../support/statistics.js";

/** A radio's SNR stops rising for strong packets, which then overstate the noise. So a low quantile is taken. */
const NOISE_QUANTILE = 0.25;

export class TraceLevels {
  /** The noise at the quietest receiver and channel, if the trace has SNRs to tell it by. */
  readonly noiseDbm: number | undefined;
  /** The highest transmit power of any row. */
  readonly topPowerDbm: number;
  /** By receiver and channel: how far its noise is above the quietest. */
  private readonly noiseRisesDb = new Map<number, number>();
  private readonly usualRiseDb: number = 0;

  /** `measuredAtDbm` is the power of the rows that do not give their own. */
  constructor(
    readonly trace: LinkTrace,
    readonly measuredAtDbm: number,
  ) {
    const powersDbm = trace.txPowerDbm?.map((_, sample) => this.powerDbm(sample));
    this.topPowerDbm = powersDbm ? Number(powersDbm.reduce((a, b) => Math.max(a, b)).toFixed(2)) : measuredAtDbm;
    const { snrDb } = trace;
    if (snrDb === undefined) return;
    const noiseOf = (sample: number): number => this.signalDbm(sample) - snrDb[sample];
    const known = [...snrDb.keys()].filter((sample) => !Number.isNaN(noiseOf(sample)));
    const floors = [...groupBy(known, (sample) => this.placeOf(sample))].map(([place, samples]) => {
      const sorted = Float64Array.from(samples, noiseOf).sort();
      return { place, noiseDbm: sorted[Math.floor(NOISE_QUANTILE * sorted.length)] };
    });
    if (floors.length === 0) return;
    this.noiseDbm = Number(floors.reduce((least, { noiseDbm }) => Math.min(least, noiseDbm), Infinity).toFixed(1));
    for (const { place, noiseDbm } of floors) this.noiseRisesDb.set(place, noiseDbm - this.noiseDbm);
    this.usualRiseDb = median([...this.noiseRisesDb.values()]);
  }

  private powerDbm(sample: number): number {
    const powerDbm = this.trace.txPowerDbm?.[sample] ?? Number.NaN;
    return Number.isNaN(powerDbm) ? this.measuredAtDbm : powerDbm;
  }

  /**
   * NaN if there was no reading. The simulator has one noise floor, so a noisier channel is given that much less
   * gain from every sender, which leaves each SINR as it would be.
   */
  gainDb(sample: number): number {
    const riseDb = this.noiseRisesDb.get(this.placeOf(sample)) ?? this.usualRiseDb;
    return this.signalDbm(sample) - this.powerDbm(sample) - riseDb;
  }

  /** The RSSI of a packet under the noise is that of the noise. */
  private signalDbm(sample: number): number {
    return this.trace.rssiDbm[sample] + Math.min(0, this.trace.snrDb?.[sample] || 0);
  }

  private placeOf(sample: number): number {
    return this.trace.destination[sample] * this.trace.channels.length + this.trace.channel[sample];
  }
}
