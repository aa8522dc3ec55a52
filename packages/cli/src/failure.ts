import { EspalierError } from "@espalier/core";

/** A fault that the user can put right. The hint says how. */
export class Failure extends Error {
  constructor(message: string, hint?: string) {
    super(hint ? `${message} ${hint}` : message);
  }
}

/** Where in a file something is. */
export interface Place {
  readonly line: number;
  readonly column?: string | undefined;
}

export function placed({ line, column }: Place, message: string): string {
  return `line ${line}${column === undefined ? "" : `, column ${JSON.stringify(column)}`}: ${message}`;
}

export function failureAt(place: Place, message: string, hint?: string): Failure {
  return new Failure(placed(place, message), hint);
}

const FILE_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: "There is no such file or folder",
  EACCES: "Permission is denied",
  EISDIR: "That is a folder, not a file",
  ENOSPC: "The disk is full",
};

export function describeFailure(error: unknown): string {
  const { message = String(error), code = "", path, cause } = (error ?? {}) as NodeJS.ErrnoException;
  if (Object.hasOwn(FILE_FAULTS, code)) return `${FILE_FAULTS[code]}${path ? `: ${path}` : "."}`;
  const others = error instanceof EspalierError && !message.includes("\n") ? error.issues.slice(1) : [];
  if (others.length > 0)
    return [
      message.replace(/ \(\d+ more in "issues"\)$/, ""),
      ...others.map((issue) => `  and at ${issue.path.join(".")}: ${issue.message}`),
    ].join("\n");
  // At a terminal, the database's own words are the user's to read.
  const reason = error instanceof EspalierError && cause instanceof Error ? cause.message : "";
  return message.includes(reason) ? message : `${message} Cause: ${reason}`;
}

/** Hides the password of any URL or connection string in a text. */
export function withoutPasswords(text: string): string {
  return text.replace(/(:\/\/[^:/\s]*:)\S*@/g, "$1***@").replace(/(password=)[^&\s]+/gi, "$1***");
}
