import type { Id, IsLoose, IsToMany, LinkName, Plain, Schema, Target, TypeName } from "./schema.js";
import type { Resource } from "./write.js";

interface ResourceChange<S extends Schema, T> {
  /** Counts from 1 in each tracker. Pass the last one as `after` to go on. */
  seq: number;
  action: "create" | "update" | "delete";
  type: T;
  id: Id<S, T>;
  /** The state after the change, or for a delete, before it. */
  resource: Plain<Resource<S, T>, T>;
}

interface LinkChange<S extends Schema, T, Name, To> {
  seq: number;
  action: "link" | "unlink";
  type: T;
  id: Id<S, T>;
  relationship: Name;
  relatedId: Id<S, To>;
}

type LinkChanges<S extends Schema, T> =
  IsLoose<S> extends true
    ? Plain<LinkChange<S, T, string, string>>
    : {
        [Name in LinkName<S, T>]: IsToMany<S, T, Name> extends true
          ? Plain<LinkChange<S, T, Name, Target<S, T, Name>>>
          : never;
      }[LinkName<S, T>];

/** One entry of a tracker's log. Narrow it by `type` and `action`. */
export type TrackedChange<S extends Schema = Schema, T = TypeName<S>> = [
  T extends unknown ? Plain<ResourceChange<S, T>> | LinkChanges<S, T> : never,
][0];

/** A named log of the changes to some types. */
export interface Tracker<in out S extends Schema = Schema, in out T = TypeName<S>> {
  readonly name: string;
  readonly types: readonly T[];
  /** The entries after a `seq`, oldest first. */
  changes(options?: {
    readonly after?: number | undefined;
    readonly limit?: number | undefined;
    readonly types?: readonly T[] | undefined;
  }): Promise<TrackedChange<S, T>[]>;
  /** Logs nothing until `resume`. */
  pause(): Promise<void>;
  resume(): Promise<void>;
  isTracking(): Promise<boolean>;
  /** Removes the entries up to and including a `seq`, or all of them. */
  clear(options?: { readonly through?: number }): Promise<void>;
}

/** A store's trackers. */
export interface Trackers<in out S extends Schema = Schema> {
  /** Starts a log. A name that is taken is a `conflict`. */
  create<T extends TypeName<S>>(name: string, types: readonly T[]): Promise<Tracker<S, T>>;
  get(name: string): Promise<Tracker<S> | null>;
  /** Every tracker, by name. */
  list(): Promise<Tracker<S>[]>;
  /** Removes a tracker and its log, if there is one. */
  drop(name: string): Promise<void>;
}
