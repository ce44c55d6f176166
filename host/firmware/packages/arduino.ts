// The Arduino and PlatformIO library, from the templates in ports/arduino.

import type { RadioPlan } from "../../scenarios/profile-plan.js";
import { InputError } from "../../support/errors.js";
import type { SizedCore } from "../export/sizing.js";
import type { ExportFiles } from "../export/sources.js";
import { cSources, fillTemplates } from "./templates.js";

/** A packet's check and length, and the longest header. The length takes one byte. */
const PAYLOAD_BYTES = { least: 8, most: 255 } as const;
const DUTY_NOTE = "\n// Under a duty cycle that can be minutes; a shorter slot leaves the slow rates out.";

/** The lines of a sketch that declare and start a chip with these settings. */
function chipLines({ profile, frequenciesHz, rates }: RadioPlan): { CHIP: string; START: string } {
  const isLora = rates[0].modulation === "lora";
  const inGigahertzBand = frequenciesHz[0] > 2e9;
  if (inGigahertzBand && !isLora && profile.reading === false) {
    return {
      CHIP: "Module pins(10, 2, 3);  // your board's CSN, IRQ and CE\nnRF24 radio(&pins);",
      START: [
        "// Without this, RadioLib 7.7 takes a packet's first byte for a status byte.",
        "pins.spiConfig.widths[RADIOLIB_MODULE_SPI_WIDTH_STATUS] = Module::BITS_0;",
        "int state = radio.begin();",
        "if (state == RADIOLIB_ERR_NONE) state = radio.setAutoAck(false);  // the link has its own",
      ].join("\n  "),
    };
  }
  const [chip, beginFsk] = inGigahertzBand ? ["SX1280", "beginGFSK"] : ["SX1262", "beginFSK"];
  return {
    CHIP: `${chip} radio = new Module(10, 2, 3, 9);  // your board's chip, and its NSS, DIO1, RESET and BUSY pins`,
    START: `int state = radio.${isLora ? "begin" : beginFsk}();`,
  };
}

function checkDrivable({ profile, payloadBytes, powersDbm, rates }: RadioPlan): void {
  const { least, most } = PAYLOAD_BYTES;
  if (payloadBytes < least || payloadBytes > most) {
    throw new InputError(`the Arduino library needs a payload of ${least} to ${most} bytes, not ${payloadBytes}`);
  }
  if (new Set(rates.map(({ modulation }) => modulation)).size > 1) {
    throw new InputError(`the Arduino library keeps to one modulation, and ${profile.name} has rates of several kinds`);
  }
  if (rates.some(({ airtimeMs }, at) => at > 0 && airtimeMs > rates[at - 1].airtimeMs)) {
    throw new InputError(`the Arduino library needs each of ${profile.name}'s rates to be as quick as the one before`);
  }
  const fraction = powersDbm.find((dbm) => !Number.isInteger(dbm));
  if (fraction !== undefined) {
    throw new InputError(`RadioLib sets power in whole dBm, and ${profile.name} has a level of ${fraction}`);
  }
}

export function arduinoLibrary({ prefix, radio, link, receiverOnly }: SizedCore, files: ExportFiles): ExportFiles {
  if (radio === undefined) throw new InputError("--as arduino needs a radio, such as --radio lora-eu868");
  if (!link) throw new InputError("--as arduino needs the link, which --no-link leaves out");
  checkDrivable(radio);
  const wrapper = fillTemplates("arduino", prefix, {
    ...chipLines(radio),
    SLOT_NOTE: radio.profile.dutyCycle < 1 ? DUTY_NOTE : "",
    RADIO: radio.profile.name.replace(/[^\w.+-]/g, "_"),
    DUTY_PPM: Math.round(1e6 * radio.profile.dutyCycle),
  });
  const wanted = Object.entries(wrapper).filter(([path]) => !(receiverOnly && /Sender\.\w+$/.test(path)));
  return { ...Object.fromEntries(wanted), ...cSources(files, "src/") };
}
