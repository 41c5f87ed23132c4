import { useMutation } from "@tanstack/react-query";
import { api, ok, onBranch } from "@/api/client";
import { useDraftQuery, useEditor } from "@/features/editing";
import type { Order } from "./order";

/** It is asked for again as unsent edits arrive. */
export function usePreview(order: Order) {
  const { branch, commit } = useEditor();
  return useDraftQuery(["sheet", order], (signal) =>
    ok(
      api.POST("/api/v1/branches/{branch_id}/sheet-preview/", {
        params: onBranch(branch.id),
        body: { order, commit: commit ?? undefined },
        signal,
      }),
    ),
  );
}

export type Delivery = "pdf" | "svg" | "print";

/** Long enough for a download to start. A tab keeps its file for as long as the studio is open. */
const DOWNLOAD_MS = 60_000;

function nameIn(response: Response): string {
  const header = response.headers.get("Content-Disposition") ?? "";
  const encoded = /filename\*=utf-8''(.*)/i.exec(header)?.[1];
  return encoded ? decodeURIComponent(encoded) : (/filename="(.*)"/.exec(header)?.[1] ?? "");
}

/** Saves the file, or opens it in a tab to be printed from there. */
export function useDelivery(order: Order) {
  const { branch, commit, workingCopy } = useEditor();
  const making = useMutation({
    async mutationFn({ delivery, tab }: { delivery: Delivery; tab: Window | null }) {
      const { url, name } = await workingCopy.afterSaving(async () => {
        const request = api.POST("/api/v1/branches/{branch_id}/sheet/", {
          params: onBranch(branch.id),
          body: { order, commit: commit ?? undefined, format: delivery === "svg" ? "svg" : "pdf" },
          parseAs: "blob",
        });
        const file = (await ok<unknown>(request)) as Blob;
        return { url: URL.createObjectURL(file), name: nameIn((await request).response) };
      });
      if (tab) return tab.location.replace(url);
      Object.assign(document.createElement("a"), { href: url, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(url), DOWNLOAD_MS);
    },
    onError: (_error, { tab }) => tab?.close(),
  });
  return {
    underWay: making.isPending ? making.variables.delivery : null,
    error: making.error,
    // A browser opens a tab only during the click. If it still refuses, the file is saved instead.
    start: (delivery: Delivery) =>
      making.mutate({ delivery, tab: delivery === "print" ? window.open() : null }),
  };
}
