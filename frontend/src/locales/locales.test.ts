import { describe, expect, test } from "vitest";
import en from "./en";
import ru from "./ru";

const PLURAL = /_(zero|one|few|many|other)$/;

/** Each text by its full key. */
function texts(tree: object, prefix = ""): [string, string][] {
  return Object.entries(tree).flatMap(([key, value]: [string, string | object]) =>
    typeof value === "string"
      ? [[prefix + key, value] as [string, string]]
      : texts(value, `${prefix}${key}.`),
  );
}

/** What a key's texts fill in, whatever their plural forms. A count need not be shown. */
function fields(all: [string, string][]) {
  const found: Record<string, string[]> = {};
  for (const [key, text] of all) {
    const stem = key.replace(PLURAL, "");
    const names = [...text.matchAll(/{{(\w+)/g)].map(([, name]) => name!).filter((name) => name !== "count");
    found[stem] = [...new Set([...(found[stem] ?? []), ...names])].sort();
  }
  return found;
}

describe.each(Object.entries(en))("%s in Russian", (namespace, english) => {
  const russian = texts(ru[namespace] ?? {});

  test("has every text, with the same fields", () => {
    expect(fields(russian)).toEqual(fields(texts(english)));
  });

  test("has every plural form", () => {
    const counted = texts(english).flatMap(([key]) =>
      key.endsWith("_other") ? key.replace(PLURAL, "") : [],
    );
    const needed = counted.flatMap((key) => ["one", "few", "many", "other"].map((form) => `${key}_${form}`));
    expect(russian.map(([key]) => key)).toEqual(expect.arrayContaining(needed));
  });
});
