import { useQuery } from "@tanstack/react-query";
import { api, ok, type Schemas } from "@/api/client";

/** What the file at this address, of any download route, would leave out. */
export function useExportReport(file: string) {
  return useQuery({
    queryKey: ["export-report", file],
    queryFn: async ({ signal }) =>
      (await ok(
        api.GET(`${file}&report=true` as "/api/v1/session/", { signal }),
      )) as unknown as Schemas["ExportReport"],
    gcTime: 0,
    staleTime: Infinity,
  });
}
