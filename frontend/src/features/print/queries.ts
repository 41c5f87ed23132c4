import { useMutation } from "@tanstack/react-query";
import { api, ok, onBranch } from "@/api/client";
import { useDraftQuery, useEditor } from "@/features/editing";
import { saveFile } from "@/ui/download";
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

/** Saves the file, or opens it in a tab to be printed from there. */
export function useDelivery(order: Order) {
  const { branch, commit, workingCopy } = useEditor();
  const making = useMutation({
    async mutationFn({ delivery, tab }: { delivery: Delivery; tab: Window | null }) {
      const { request, file } = await workingCopy.afterSaving(async () => {
        const request = api.POST("/api/v1/branches/{branch_id}/sheet/", {
          params: onBranch(branch.id),
          body: { order, commit: commit ?? undefined, format: delivery === "svg" ? "svg" : "pdf" },
          parseAs: "blob",
        });
        return { request, file: (await ok<unknown>(request)) as Blob };
      });
      // A tab keeps its file for as long as the studio is open.
      if (tab) tab.location.replace(URL.createObjectURL(file));
      else await saveFile(request);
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
