import { useState } from "react";
import { attempt } from "../words";

/** A form's text fields, each read by the same function as a table's cell. */
export function useTyped<V extends Record<string, (text: string) => unknown>>(
  readers: V,
  initial: NoInfer<Partial<Record<keyof V, string>>>,
) {
  const [typed, setTyped] = useState<typeof initial>({});
  // A field that was not typed in follows its suggestion.
  const textOf = (name: keyof V) => typed[name] ?? initial[name] ?? "";
  const read = (name: keyof V) => attempt(() => readers[name]!(textOf(name)));
  const names = Object.keys(readers) as (keyof V)[];
  return {
    /** Null until every field can be read. */
    values: names.some((name) => read(name).refusal)
      ? null
      : (Object.fromEntries(names.map((name) => [name, read(name).value])) as {
          [K in keyof V]: ReturnType<V[K]>;
        }),
    field: (name: keyof V) => ({
      size: "xs",
      value: textOf(name),
      error: textOf(name) ? read(name).refusal : undefined,
      required: read(name).refusal !== undefined,
      withAsterisk: false,
      onChange: ({ currentTarget: { value } }: { currentTarget: { value: string } }) =>
        setTyped((others) => ({ ...others, [name]: value })),
    }),
  };
}
