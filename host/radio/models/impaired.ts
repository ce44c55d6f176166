// What a network lays over any channel model: gains that drift, and losses that the gains do not explain.

import { subSeed } from "../../support/random.js";
import { fromDb } from "../../support/units.js";
import { DriftingGaussian } from "../fading.js";
import type { ChannelModel, Network, Outage, RunKey, ShadowDrift } from "../network.js";

/** The model with some of its methods replaced. `advance` is called after the model's own. */
function overlaid(model: ChannelModel, { advance, ...replaced }: Partial<ChannelModel>): ChannelModel {
  return {
    gainLinear: model.gainLinear.bind(model),
    jitter: model.jitter?.bind(model),
    deliveryRatio: model.deliveryRatio?.bind(model),
    heardAt: model.heardAt?.bind(model),
    advance(slot: number): void {
      model.advance?.(slot);
      advance?.(slot);
    },
    ...replaced,
  };
}

function withDriftingFading(
  model: ChannelModel,
  network: Network,
  ricianK: number,
  scatter: DriftingGaussian,
): ChannelModel {
  const direct = Math.sqrt(ricianK);
  const [links, channels] = [network.links.length, network.channelIds.length];
  return overlaid(model, {
    advance: (slot: number): void => scatter.advance(slot),
    gainLinear(from: number, to: number, channel: number): number {
      scatter.draw((from * links + to) * channels + channel);
      return (model.gainLinear(from, to, channel) * ((direct + scatter.re) ** 2 + scatter.im ** 2)) / (1 + ricianK);
    },
  });
}

function withShadowDrift(model: ChannelModel, { links }: Network, drift: ShadowDrift, seed: number): ChannelModel {
  const shadow = new DriftingGaussian(seed, drift.coherenceSlots);
  const factors = new Float64Array(links.length).fill(1);
  return overlaid(model, {
    advance(slot: number): void {
      shadow.advance(slot);
      for (let link = 0; link < factors.length; link++) {
        shadow.draw(link);
        factors[link] = fromDb(drift.spreadDb * Math.SQRT2 * shadow.re);
      }
    },
    gainLinear: (from: number, to: number, channel: number): number =>
      model.gainLinear(from, to, channel) * factors[from],
  });
}

function covers({ fromSlot, slots, everySlots = Number.POSITIVE_INFINITY }: Outage, slot: number): boolean {
  return slot >= fromSlot && (slot - fromSlot) % everySlots < slots;
}

function withLosses(model: ChannelModel, { links, channelIds }: Network): ChannelModel {
  const ratios = links.map(({ impairments: { packetLoss = 0, channelLoss } }) =>
    Float64Array.from(channelIds, (_, channel) => (1 - packetLoss) * (1 - (channelLoss?.[channel] ?? 0))),
  );
  const isOn = new Uint8Array(links.length).fill(1);
  return overlaid(model, {
    advance(slot: number): void {
      for (let link = 0; link < links.length; link++) {
        isOn[link] = links[link].impairments.outages?.some((outage) => covers(outage, slot)) ? 0 : 1;
      }
    },
    deliveryRatio: (link: number, channel: number): number =>
      isOn[link] * ratios[link][channel] * (model.deliveryRatio?.(link, channel) ?? 1),
  });
}

/** A drifting gain is the slot's mean gain, so slot regret is against an oracle that knows it. */
export function impaired(plain: ChannelModel, network: Network, { seed }: RunKey): ChannelModel {
  const { fading, shadowDrift, links, utility } = network;
  const varies = utility.form === "timeVarying";
  let model = plain;
  if (varies && fading?.drifts) {
    const scatter = new DriftingGaussian(subSeed(seed, "drifting fading"), fading.coherenceSlots);
    model = withDriftingFading(model, network, fading.ricianK, scatter);
  }
  if (varies && shadowDrift) model = withShadowDrift(model, network, shadowDrift, subSeed(seed, "shadow drift"));
  const loses = links.some(({ impairments: own }) => own.packetLoss || own.channelLoss || own.outages);
  return loses ? withLosses(model, network) : model;
}
