import { useMutation } from "@tanstack/react-query";
import { api, ok } from "./client";

export const IMPORTABLE = ".zip,.json,.xml,.railml,.xlsx,.xlsm,.csv,.tsv,.txt";

/** Starts an import: into `branch`, or without one for a new project. */
export function useUpload() {
  return useMutation({
    mutationFn({ files, branch }: { files: readonly File[]; branch?: number }) {
      const form = new FormData();
      for (const file of files) form.append("files", file);
      if (branch !== undefined) form.append("branch", String(branch));
      return ok(api.POST("/api/v1/imports/", { body: { files: [] }, bodySerializer: () => form }));
    },
  });
}
