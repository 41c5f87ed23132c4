import createClient from "openapi-fetch";
import i18next from "@/i18n";
import type { components, paths } from "./schema";

export type Schemas = components["schemas"];

export class ApiError extends Error {
  constructor(
    /** 0 if the server could not be reached. */
    readonly status: number,
    readonly code: string,
    message: string,
    readonly fields: Record<string, string> = {},
  ) {
    super(message);
  }

  /** The same request may well work later. */
  get isPassing(): boolean {
    return this.status === 0 || this.status >= 500;
  }
}

export const api = createClient<paths>();

api.use({
  onRequest({ request }) {
    request.headers.set("X-CSRFToken", /(?:^|; )nitka_csrf=([^;]*)/.exec(document.cookie)?.[1] ?? "");
    request.headers.set("Accept-Language", i18next.language);
  },
});

interface Answer<T> {
  data?: T;
  error?: Partial<Schemas["Error"]>;
  response: Response;
}

/** The body of a successful answer. Every failure becomes an `ApiError` with a message fit to show. */
export async function ok<T>(request: Promise<Answer<T>>): Promise<T> {
  const { data, error, response } = await request.catch(() => {
    throw new ApiError(0, "unreachable", i18next.t("common:unreachable"));
  });
  if (response.ok) return data as T;
  const message = error?.message ?? i18next.t("common:unexpected", { status: response.status });
  throw new ApiError(response.status, error?.code ?? "unexpected", message, error?.fields);
}

export function onBranch(branchId: number) {
  return { path: { branch_id: branchId } };
}

export function atCommit(projectId: number, commit: string) {
  return { path: { project_id: projectId, commit } };
}

export function inProject(projectId: number) {
  return { path: { project_id: projectId } };
}
