/** What a spreadsheet copies, as rows of trimmed cells. A cell in quotes may hold tabs and line breaks. */
export function readBlock(text: string): string[][] {
  const rows: string[][] = [[]];
  const body = text.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  for (const [, quoted, plain, end] of body.matchAll(/(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/g)) {
    rows.at(-1)!.push((quoted?.replaceAll('""', '"') ?? plain!).trim());
    if (end === "") break;
    if (end === "\n") rows.push([]);
  }
  return rows;
}
