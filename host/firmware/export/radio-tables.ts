// A radio by name, as C: its tables, the call that opens a ready node, and the way from an action to a driver's settings.

import { nodeSettings, type RadioPlan } from "../../scenarios/profile-plan.js";
import { type CFunction, comment, listed } from "./c-syntax.js";
import { float } from "./translate/expressions.js";

export const RATE_TYPE = `${comment("What a driver needs to know of a rate")}
typedef struct {
  uint32_t airtime_us; /**< Of a packet of AIRBANDIT_PAYLOAD_BYTES. */
  uint32_t bits_per_second;
  uint32_t bandwidth_hz;
  uint8_t spreading_factor; /**< 0 if not LoRa. */
  uint8_t coding_rate;      /**< The n of 4/n; 0 if not LoRa. */
} airbandit_rate;`;

const NO_ACTION = "action < 0 || action >= AIRBANDIT_ACTIONS";

function table(type: string, name: string, entries: readonly string[]): string {
  return `static const ${type} ${name}[${entries.length}] = {\n${listed(entries, "    ")}\n  };`;
}

function floats(name: string, values: readonly number[]): string {
  return table(
    "float",
    name,
    values.map((value) => float(Math.fround(value)).text),
  );
}

function frequency({ frequenciesHz }: RadioPlan): CFunction {
  const hz = frequenciesHz.map(Math.round);
  const type = Math.max(...hz) < 2 ** 32 ? "uint32_t" : "uint64_t";
  const step = hz[1] - hz[0];
  const isEven = step > 0 && hz.every((one, channel) => one === hz[0] + step * channel);
  const channel = "AIRBANDIT_CHANNEL_OF(action)";
  const lookUp = isEven
    ? [`return ${hz[0]}u + ${step}u * (${type})${channel};`]
    : [
        table(
          type,
          "hz",
          hz.map((one) => `${one}u`),
        ),
        `return hz[${channel}];`,
      ];
  return {
    doc: "The centre frequency of an action's channel; 0 if it is no action",
    head: `${type} airbandit_radio_hz(int32_t action)`,
    body: [`if (${NO_ACTION}) return 0;`, ...lookUp],
  };
}

function power({ powersDbm }: RadioPlan): CFunction {
  const dbm = powersDbm.map((one) => `${Math.round(one)}`);
  return {
    doc: "An action's transmit power, to the nearest dBm; the lowest level's if it is no action",
    head: "int32_t airbandit_radio_dbm(int32_t action)",
    body: [table("int8_t", "dbm", dbm), `return dbm[${NO_ACTION} ? 0 : AIRBANDIT_LEVEL_OF(action)];`],
  };
}

function rate({ rates }: RadioPlan): CFunction {
  const rows = rates.map(({ airtimeMs, bitRateBps, bandwidthHz, spreadingFactor, codingRate }) => {
    return `{${Math.ceil(1000 * airtimeMs - 1e-6)}, ${bitRateBps}, ${bandwidthHz}, ${spreadingFactor}, ${codingRate}}`;
  });
  return {
    doc: "The settings of an action's rate; those of the most robust if it is no action",
    head: "const airbandit_rate *airbandit_radio_rate(int32_t action)",
    body: [table("airbandit_rate", "rates", rows), `return &rates[${NO_ACTION} ? 0 : AIRBANDIT_RATE_OF(action)];`],
  };
}

function opening(plan: RadioPlan): CFunction {
  const { powersDbm, supplyMw, rates, utility } = nodeSettings(plan);
  const column = (name: string, key: keyof (typeof rates)[number]): string =>
    floats(
      name,
      rates.map((one) => one[key]),
    );
  return {
    doc: "Opens a node that has this radio's powers, supply, rates and price, after airbandit_init. Radios that can hear each other need different seeds",
    head: "airbandit_node airbandit_radio_open(uint32_t seed)",
    body: [
      ...[floats("power_dbm", powersDbm), floats("supply_mw", supplyMw)],
      ...[column("min_sinr_db", "minSinrDb"), column("worth", "worth"), column("airtime_ms", "airtime")],
      "const airbandit_node node =",
      "    airbandit_node_open_rates(AIRBANDIT_STRATEGY, AIRBANDIT_CHANNELS, AIRBANDIT_LEVELS, AIRBANDIT_RATES, 0, seed);",
      "if (node < 0) return node;",
      "for (int32_t level = 0; level < AIRBANDIT_LEVELS; level++) {",
      "  airbandit_node_set_power(node, level, power_dbm[level]);",
      "  airbandit_node_set_supply(node, level, supply_mw[level]);",
      "}",
      "for (int32_t rate = 0; rate < AIRBANDIT_RATES; rate++) {",
      "  airbandit_node_set_rate(node, rate, min_sinr_db[rate], worth[rate], airtime_ms[rate]);",
      "}",
      `airbandit_node_set_utility(node, AIRBANDIT_SHAPE_DELIVERY, ${float(Math.fround(utility.pricePerMw)).text}, 0.0f);`,
      "return node;",
    ],
  };
}

export function radioFunctions(plan: RadioPlan, hasNodes: boolean): CFunction[] {
  return [...(hasNodes ? [opening(plan)] : []), frequency(plan), power(plan), rate(plan)];
}
