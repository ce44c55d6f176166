import { z } from "zod";
import { SCENARIO_VERSION, scenarioSchema } from "./schema.js";

/** The part of JSON Schema, draft 7, that the scenario's uses. */
export interface Shape {
  readonly type?: string;
  readonly description?: string;
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly minimum?: number;
  readonly exclusiveMinimum?: number;
  readonly maximum?: number;
  readonly maxLength?: number;
  readonly minItems?: number;
  readonly maxItems?: number;
  /** A list of shapes is a tuple. */
  readonly items?: Shape | Shape[];
  readonly properties?: Readonly<Record<string, Shape>>;
  readonly anyOf?: readonly Shape[];
  readonly oneOf?: readonly Shape[];
}

export function shapeOf(schema: z.ZodType): Shape {
  return z.toJSONSchema(schema, { io: "input", target: "draft-7" }) as Shape;
}

export function scenarioShape(): Shape {
  return shapeOf(scenarioSchema);
}

/** The text of scenarios/scenario.schema.json. */
export function scenarioJsonSchema(): string {
  return `${JSON.stringify({ title: `airbandit scenario, version ${SCENARIO_VERSION}`, ...scenarioShape() }, null, 2)}\n`;
}
