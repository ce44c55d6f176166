import { z } from "zod";
import { ROLES, type Role } from "../measurements/roles.js";

const column = z.union([z.string().min(1).max(200), z.int().min(1)]).optional();

/** The key `columns`, wherever a scenario names a measurement file. */
export const columnsSchema = z
  .strictObject(Object.fromEntries(ROLES.map((role) => [role, column])) as Record<Role, typeof column>)
  .optional()
  .describe("Which column is which, where that cannot be guessed: a heading, a place counted from 1, or none");
