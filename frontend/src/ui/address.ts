import { useCallback } from "react";
import { useNavigate, useSearchParams } from "react-router";

type Fields = Record<string, string | null | undefined>;

/** The address bar's query, and a way to change some of it: null removes a field, undefined leaves it. */
export function useAddress() {
  const [address] = useSearchParams();
  const navigate = useNavigate();
  const go = useCallback(
    (fields: Fields, { newEntry = false } = {}) => {
      // From the browser rather than from this render, so that two changes in a row both hold.
      const query = new URLSearchParams(location.search);
      for (const [name, value] of Object.entries(fields)) {
        if (value === null) query.delete(name);
        else if (value !== undefined) query.set(name, value);
      }
      void navigate({ search: query.toString() }, { replace: !newEntry });
    },
    [navigate],
  );
  return [address, go] as const;
}
