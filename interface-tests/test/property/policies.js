// Parts of random policies.
import { idNames } from "./ids.js";

export const plainAttributes = (type) =>
  type.attributes.map(({ name }) => name).filter((name) => !idNames(type).includes(name));
export const masksFor = (choose, type, condition, chance = 0.15) =>
  Object.fromEntries(plainAttributes(type).flatMap((name) => (choose.chance(chance) ? [[name, condition()]] : [])));
export const byType = (types, make) => Object.fromEntries(types.map((type) => [type.name, make(type)]));
