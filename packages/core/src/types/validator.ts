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
