/** A planner's options, from the JSON Schema that it declares. */
import { decimal } from "@/timetable/amounts";

export interface Option {
  title?: string;
  description?: string;
  type?: string | string[];
  anyOf?: Option[];
  enum?: unknown[];
  items?: Option;
  default?: unknown;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  minLength?: number;
  maxLength?: number;
  minItems?: number;
  maxItems?: number;
}

const TYPES = ["boolean", "integer", "number", "string", "array", "object"] as const;

export interface Field extends Option {
  name: string;
  kind: "choice" | "choices" | (typeof TYPES)[number] | "json";
}

const LIMITS = {
  minimum: (value: number, limit: number) => value >= limit,
  maximum: (value: number, limit: number) => value <= limit,
  exclusiveMinimum: (value: number, limit: number) => value > limit,
  exclusiveMaximum: (value: number, limit: number) => value < limit,
  minLength: (value: number, limit: number) => value >= limit,
  maxLength: (value: number, limit: number) => value <= limit,
  minItems: (value: number, limit: number) => value >= limit,
  maxItems: (value: number, limit: number) => value <= limit,
};
type Limit = keyof typeof LIMITS;

export type Reading =
  { value: unknown } | { fault: Limit | "integer" | "number" | "array" | "object" | "json"; limit?: number };

export function fieldsOf(schema: Record<string, unknown>): Field[] {
  return Object.entries((schema.properties ?? {}) as Record<string, Option>).map(([name, declared]) => {
    const option = { ...declared.anyOf?.find(({ type }) => type !== "null"), ...declared };
    const type = TYPES.find((each) => [option.type].flat().includes(each));
    const kind = option.enum ? "choice" : option.items?.enum ? "choices" : (type ?? "json");
    return { ...option, name, kind };
  });
}

export const isJson = ({ kind }: Field) => ["choices", "array", "object", "json"].includes(kind);

/** The default, as it would be typed. */
export function usualText(field: Field): string {
  return field.default == null ? "" : isJson(field) ? JSON.stringify(field.default) : String(field.default);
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
  if (isJson(field)) return readJson(field, text);
  const size = kind === "string" ? [...text].length : decimal(text);
  if (size === null || (kind === "integer" && !Number.isInteger(size)))
    return { fault: kind === "integer" ? kind : "number" };
  return withinLimits(field, kind === "string" ? text : size, size);
}

/** What is inside a list or an object is checked by the server, when the run starts. */
function readJson(field: Field, text: string): Reading {
  const fault = field.kind === "array" || field.kind === "object" ? field.kind : "json";
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return { fault };
  }
  if (Array.isArray(value)) return fault === "object" ? { fault } : withinLimits(field, value, value.length);
  return fault === "json" || (fault === "object" && value instanceof Object) ? { value } : { fault };
}

function withinLimits(field: Field, value: unknown, size: number): Reading {
  const broken = limitsOf(field).find(({ name, limit }) => !LIMITS[name](size, limit));
  return broken ? { fault: broken.name, limit: broken.limit } : { value };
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
