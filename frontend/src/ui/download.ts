import { ok } from "@/api/client";

/** Long enough for a download to start. */
const DOWNLOAD_MS = 60_000;

type Request = Parameters<typeof ok<unknown>>[0];

function nameIn(response: Response): string {
  const header = response.headers.get("Content-Disposition") ?? "";
  const encoded = /filename\*=utf-8''(.*)/i.exec(header)?.[1];
  return encoded ? decodeURIComponent(encoded) : (/filename="(.*)"/.exec(header)?.[1] ?? "");
}

/** Saves the answer of a request made with `parseAs: "blob"`, under the name that the server gives it. */
export async function saveFile(request: Request): Promise<void> {
  const url = URL.createObjectURL((await ok(request)) as Blob);
  Object.assign(document.createElement("a"), {
    href: url,
    download: nameIn((await request).response),
  }).click();
  setTimeout(() => URL.revokeObjectURL(url), DOWNLOAD_MS);
}
