/** A name as it is compared: whatever its case, accents and spacing. */
export function plain(text: string): string {
  return text
    .normalize("NFD")
    .replace(/(?<!и)\p{M}/giu, "")
    .toLowerCase()
    .replace(/\s+/g, " ")
    .trim();
}
