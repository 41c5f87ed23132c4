import i18next from "@/i18n";

/** The namespace's texts, for code outside components. */
export const t = i18next.getFixedT(null, "network");

/** Why an edit cannot be made, in words for the user. */
export class Refused extends Error {}

/** The outcome of `work`, or the reason why it was refused. */
export function attempt<T>(
  work: () => T,
): { value: T; refusal?: never } | { value?: never; refusal: string } {
  try {
    return { value: work() };
  } catch (error) {
    if (error instanceof Refused) return { refusal: error.message };
    throw error;
  }
}

/** The first few of many names. */
export function someOf(names: readonly string[], most = 6): string {
  return names.slice(0, most).join(", ") + (names.length > most ? "…" : "");
}
