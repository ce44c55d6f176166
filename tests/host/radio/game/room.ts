import { StageGame } from "../../../../host/radio/game/stage-game.js";
import { loadScenario } from "../../../../host/scenarios/file.js";

export const ROOM = {
  links: 3,
  channels: 2,
  powersDbm: [-10, 0],
  noiseDbm: -95,
  slots: 4000,
  utility: { capBits: 5, pricePerMw: 0.3 },
  propagation: { model: "geometry", areaM: [30, 30] },
};

export async function gameOf(source) {
  const { network, scenario } = await loadScenario(source);
  return new StageGame(network, scenario.slots);
}
