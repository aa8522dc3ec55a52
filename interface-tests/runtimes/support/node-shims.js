// What the interface suite uses of Node, for a browser.
import { expect } from "vitest";

export const deepStrictEqual = (actual, expected) => expect(actual).toEqual(expected);

const listeners = new WeakMap();
const listenersOf = (signal) => listeners.get(signal) ?? listeners.set(signal, new Set()).get(signal);

for (const [method, change] of [
  ["addEventListener", "add"],
  ["removeEventListener", "delete"],
]) {
  AbortSignal.prototype[method] = function (type, listener, options) {
    listenersOf(this)[change](listener);
    EventTarget.prototype[method].call(this, type, listener, options);
  };
}

export const getEventListeners = (signal) => [...listenersOf(signal)];
