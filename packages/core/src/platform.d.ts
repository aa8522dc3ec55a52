// The few globals beyond ECMAScript that every runtime has. Declaring them here keeps Node's types out.
declare function setTimeout(callback: () => void, milliseconds: number): unknown;
declare function clearTimeout(timer: unknown): void;
declare function atob(base64: string): string;
declare function btoa(bytes: string): string;
declare const console: { error(...parts: unknown[]): void };
declare const performance: { now(): number };
declare const AbortSignal: {
  timeout(milliseconds: number): { addEventListener(type: "abort", listener: () => void): void };
};
declare class TextDecoder {
  constructor(encoding: string, options: { ignoreBOM: boolean });
  decode(bytes?: Uint8Array): string;
}
declare class TextEncoder {
  encode(text: string): Uint8Array;
}
