import { useCallback, useMemo } from "react";
import { useLocation, useNavigate } from "react-router";

type Fields = Record<string, string | readonly string[] | null | undefined>;

/** Servers refuse a long query, so the rest of a long list goes after the #, which they are not sent. */
const MOST_IN_QUERY = 20;

function read({ search, hash }: { search: string; hash: string }) {
  return new URLSearchParams(`${search}&${hash.slice(1)}`);
}

function write(fields: URLSearchParams) {
  const [search, hash] = [new URLSearchParams(), new URLSearchParams()];
  for (const [name, value] of fields)
    (search.getAll(name).length < MOST_IN_QUERY ? search : hash).append(name, value);
  return { search: search.toString(), hash: hash.toString() };
}

/** The address bar's query, and a way to change some of it: null removes a field, undefined leaves it. */
export function useAddress() {
  const { search, hash } = useLocation();
  const address = useMemo(() => read({ search, hash }), [search, hash]);
  const navigate = useNavigate();
  const go = useCallback(
    (fields: Fields, { newEntry = false } = {}) => {
      // From the browser rather than from this render, so that two changes in a row both hold.
      const query = read(location);
      for (const [name, value] of Object.entries(fields)) {
        if (typeof value === "string") query.set(name, value);
        else if (value !== undefined) {
          query.delete(name);
          for (const each of value ?? []) query.append(name, each);
        }
      }
      void navigate(write(query), { replace: !newEntry });
    },
    [navigate],
  );
  return [address, go] as const;
}
