/** A planner's options, from the JSON Schema that it declares. */
import { decimal } from "@/timetable/amounts";

export interface Option {
  title?: string;
  description?: string;
  type?: string | string[];
  anyOf?: Option[];
  enum?: unknown[];
  default?: unknown;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  minLength?: number;
  maxLength?: number;
}

export interface Field extends Option {
  name: string;
  kind: "choice" | "boolean" | "integer" | "number" | "string";
}

const LIMITS = {
  minimum: (value: number, limit: number) => value >= limit,
  maximum: (value: number, limit: number) => value <= limit,
  exclusiveMinimum: (value: number, limit: number) => value > limit,
  exclusiveMaximum: (value: number, limit: number) => value < limit,
  minLength: (value: number, limit: number) => value >= limit,
  maxLength: (value: number, limit: number) => value <= limit,
};
type Limit = keyof typeof LIMITS;

export type Reading = { value: unknown } | { fault: Limit | "integer" | "number"; limit?: number };

/** Lists and objects get no field, and keep their defaults. */
export function fieldsOf(schema: Record<string, unknown>): Field[] {
  return Object.entries((schema.properties ?? {}) as Record<string, Option>).flatMap(([name, declared]) => {
    const option = { ...declared.anyOf?.find(({ type }) => type !== "null"), ...declared };
    const kind = option.enum
      ? "choice"
      : (["boolean", "integer", "number", "string"] as const).find((each) =>
          [option.type].flat().includes(each),
        );
    return kind ? [{ ...option, name, kind }] : [];
  });
}

export function limitsOf(field: Field): { name: Limit; limit: number }[] {
  return (Object.keys(LIMITS) as Limit[]).flatMap((name) =>
    field[name] === undefined ? [] : [{ name, limit: field[name] }],
  );
}

/** An empty field leaves the option at its default. */
export function readOption(field: Field, text: string): Reading {
  const { kind } = field;
  if (text === "" && kind !== "string") return { value: undefined };
  if (kind === "choice") return { value: field.enum!.find((each) => String(each) === text) };
  if (kind === "boolean") return { value: text === "true" };
  const size = kind === "string" ? [...text].length : decimal(text);
  if (size === null || (kind === "integer" && !Number.isInteger(size)))
    return { fault: kind === "integer" ? kind : "number" };
  const broken = limitsOf(field).find(({ name, limit }) => !LIMITS[name](size, limit));
  return broken ? { fault: broken.name, limit: broken.limit } : { value: kind === "string" ? text : size };
}

/** What was typed, as the planner takes it; null if any of it is wrong. */
export function readOptions(fields: readonly Field[], typed: Record<string, string> = {}) {
  const options: Record<string, unknown> = {};
  for (const field of fields) {
    if (typed[field.name] === undefined) continue;
    const reading = readOption(field, typed[field.name]!);
    if ("fault" in reading) return null;
    if (reading.value !== undefined) options[field.name] = reading.value;
  }
  return options;
}
