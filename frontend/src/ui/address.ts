import { useCallback } from "react";
import { useNavigate, useSearchParams } from "react-router";

type Fields = Record<string, string | readonly string[] | null | undefined>;

/** The address bar's query, and a way to change some of it: null removes a field, undefined leaves it. */
export function useAddress() {
  const [address] = useSearchParams();
  const navigate = useNavigate();
  const go = useCallback(
    (fields: Fields, { newEntry = false } = {}) => {
      // From the browser rather than from this render, so that two changes in a row both hold.
      const query = new URLSearchParams(location.search);
      for (const [name, value] of Object.entries(fields)) {
        if (typeof value === "string") query.set(name, value);
        else if (value !== undefined) {
          query.delete(name);
          for (const each of value ?? []) query.append(name, each);
        }
      }
      void navigate({ search: query.toString() }, { replace: !newEntry });
    },
    [navigate],
  );
  return [address, go] as const;
}
