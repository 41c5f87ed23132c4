import { useCallback } from "react";
import { useAddress } from "@/ui/address";

interface Version {
  /** Null for the normative trunk; left out, it stays. */
  branch?: number | null;
  /** A past commit to read. Left out, the user's working copy opens. */
  commit?: string;
}

/** Opens another branch or commit, keeping the line and date in view. `more` sets other parts of the address. */
export function useOpenVersion() {
  const [, go] = useAddress();
  return useCallback(
    ({ branch, commit }: Version, more: Record<string, string | null> = {}) =>
      go(
        { branch: branch == null ? branch : String(branch), commit: commit ?? null, merge: null, ...more },
        { newEntry: true },
      ),
    [go],
  );
}
