/** The part of an Ajv instance that a store uses. */
export interface Validator {
  readonly formats: object;
  addFormat(name: string, format: never): unknown;
  compile(schema: object): { (data: unknown): unknown; errors?: readonly ValidatorError[] | null };
}

export interface ValidatorError {
  readonly keyword: string;
  readonly instancePath: string;
  readonly message?: string | undefined;
  readonly params: Readonly<Record<string, unknown>>;
}

export type Check = ReturnType<Validator["compile"]>;

/** The default export of a module that `espalier validators` has written. */
export interface PrecompiledValidator {
  readonly espalierValidators: number;
  /** Gives the checks, by their schemas' text. */
  checks(runtime: never): { get(schema: string): unknown };
}
