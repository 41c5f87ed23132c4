import { ApiError } from "@/api/client";

/** The server's complaint about one field of a form. */
export function fieldError(error: Error | null, field: string): string | undefined {
  return error instanceof ApiError ? error.fields[field] : undefined;
}

/** The error itself, unless the form shows it beside one of `fields`. */
export function generalError(error: Error | null, fields: string[]): Error | null {
  return fields.some((field) => fieldError(error, field)) ? null : error;
}
