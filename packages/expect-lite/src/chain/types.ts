import type { Class, Placeholder } from '@unflake/lib-equality';
import type { MatcherResult } from '../matchers/custom.ts';
import type { ErrorDescription } from '../matchers/error-description.ts';
import type { CloseToOptions } from '../matchers/numbers.ts';
import type { PropertyPath } from '../matchers/property.ts';
import type { Schema } from '../matchers/schema.ts';
import type { SortOptions } from '../matchers/sorted.ts';
import type { PollOptions } from './poll.ts';

type AnyFunction = (...args: never[]) => unknown;

/** Looser than `PromiseLike`, which Protractor's element lists do not fit. */
interface Thenable {
  then: AnyFunction;
}

type CustomMatchers = Record<
  string,
  (actual: never, ...args: never[]) => MatcherResult | PromiseLike<MatcherResult>
>;

/** `Result` as a promise where `T` is one. */
type ResultFor<T, Result> = unknown extends T
  ? Result
  : [T] extends [never]
    ? Result
    : T extends Thenable
      ? Promise<Result>
      : Result;

/** A value of type `T`, with a placeholder allowed at any depth. */
type Expected<T> = unknown extends T ? unknown : Placeholder | Structure<T>;

type Structure<T> = T extends AnyFunction | Date | RegExp | ArrayBufferView
  ? T
  : T extends ReadonlyMap<infer Key, infer Value>
    ? ReadonlyMap<Expected<Key>, Expected<Value>>
    : T extends ReadonlySet<infer Item>
      ? ReadonlySet<Expected<Item>>
      : T extends object
        ? { readonly [Key in keyof T]: Expected<T[Key]> }
        : T;

/** Like `Expected`, but an object at any depth may leave properties out. */
type Sample<T> = unknown extends T ? unknown : Placeholder | Parts<T>;

type Parts<T> = T extends AnyFunction | Date | RegExp | ArrayBufferView
  ? T
  : T extends ReadonlyMap<infer Key, infer Value>
    ? ReadonlyMap<Key, Sample<Value>>
    : T extends ReadonlySet<infer Item>
      ? ReadonlySet<Sample<Item>>
      : T extends object
        ? { readonly [Key in keyof T]?: Sample<T[Key]> }
        : T;

/** `Then` if a `T` may be of this kind. The matcher itself fails for the rest of a union. */
type IfMayBe<T, Kind, Then, Else = unknown> = unknown extends T
  ? Then
  : [Extract<T, Kind> | Extract<Kind, T>] extends [never]
    ? Else
    : Then;

type Collection = readonly unknown[] | ReadonlySet<unknown> | (ArrayBufferView & Iterable<unknown>);
type ItemOf<T> = unknown extends T ? unknown : T extends Iterable<infer Item> ? Item : never;
type PartOf<T> = unknown extends T ? unknown : T extends string ? string : Expected<ItemOf<T>>;
type LimitFor<T> =
  IfMayBe<T, number | bigint, number | bigint, never> | IfMayBe<T, Date, Date, never>;

interface GeneralMatchers<T, Result> {
  /** The same value, by `Object.is`. */
  be(expected: T): Result;
  /** The same structure. Placeholders may stand at any depth. */
  beEqual(expected: Expected<T>): Result;
  beTruthy(): Result;
  beFalsy(): Result;
  beNull(): Result;
  /** Anything but `undefined`. */
  beDefined(): Result;
  beUndefined(): Result;
  beInstanceOf(type: Class): Result;
  /** Lists each violation with its path. */
  matchSchema(schema: Schema): Result;
  satisfy(predicate: (actual: T) => boolean, description?: string): Result;
  satisfy(
    predicate: (actual: T) => PromiseLike<boolean>,
    description?: string,
  ): Promise<Awaited<Result>>;
}

interface OrderMatchers<Limit, Result> {
  beGreaterThan(limit: Limit): Result;
  beLessThan(limit: Limit): Result;
  beAtLeast(limit: Limit): Result;
  beAtMost(limit: Limit): Result;
}

/** For the spies of Jasmine, Jest, Vitest, Sinon and node:test. */
interface SpyMatchers<Result> {
  haveBeenCalled(): Result;
  haveBeenCalledTimes(count: number): Result;
  /** Some call had just these arguments. They are compared as by `beEqual`. */
  haveBeenCalledWith(...args: unknown[]): Result;
}

interface PropertyMatchers<T, Result> {
  /** At least the sample's properties, at every depth. Arrays must have the same length. */
  matchObject(sample: unknown extends T ? object : Parts<T>): Result;
  /** An own or inherited property, by key, by a path such as `'a.b[0]'`, or by an array of keys. */
  haveProperty<Path extends PropertyPath>(
    path: Path,
    expected?: Path extends keyof T ? Expected<T[Path]> : unknown,
  ): Result;
}

type CustomFor<T, Custom, Result> = {
  [
    Name in keyof Custom as Custom[Name] extends (actual: infer Kind, ...args: never[]) => unknown
      ? unknown extends Kind
        ? Name
        : IfMayBe<T, Kind, Name, never>
      : never
  ]: Custom[Name] extends (actual: never, ...args: infer Args) => infer Returned
    ? (...args: Args) => Returned extends Thenable ? Promise<Awaited<Result>> : Result
    : never;
};

/** `Source` is what `expect` was given, and `T` is its value. */
type Matchers<Source, T, Custom, Result> = GeneralMatchers<T, Result> &
  IfMayBe<T, number | bigint | Date, OrderMatchers<LimitFor<T>, Result>> &
  IfMayBe<T, number, { beCloseTo(expected: number, options?: CloseToOptions): Result }> &
  IfMayBe<T, string, { match(pattern: RegExp): Result }> &
  IfMayBe<T, string | Iterable<unknown>, { contain(expected: PartOf<T>): Result }> &
  IfMayBe<
    T,
    { length: number } | (Iterable<unknown> & { size: number }),
    { haveLength(length: number): Result }
  > &
  IfMayBe<
    T,
    Collection,
    {
      haveMembers(
        members: readonly Expected<ItemOf<T>>[] | ReadonlySet<Expected<ItemOf<T>>>,
      ): Result;
    }
  > &
  IfMayBe<
    T,
    readonly unknown[],
    { beSorted<Key = ItemOf<T>>(options?: SortOptions<ItemOf<T>, Key>): Result }
  > &
  IfMayBe<T, object, PropertyMatchers<NonNullable<T>, Result>> &
  IfMayBe<T, () => unknown, { throw(...error: ErrorDescription): Result }> &
  IfMayBe<T, AnyFunction, SpyMatchers<Result>> &
  IfMayBe<
    Source,
    Thenable | (() => Thenable),
    { reject(...error: ErrorDescription): Promise<Awaited<Result>> }
  > &
  CustomFor<T, Custom, Result>;

interface Expectation<Offered> {
  readonly to: Offered & { readonly not: Offered };
  readonly not: { readonly to: Offered };
}

/** `Custom` is what `extend` added. `Passed` is `boolean` inside `soft`, where a failure goes on. */
export interface Expect<Custom = unknown, Passed extends boolean = true> {
  /** A promise is awaited first, and then the assertion must be awaited too. */
  <T>(
    actual: T,
    label?: string,
  ): Expectation<Matchers<T, Awaited<T>, Custom, ResultFor<T, Passed>>>;

  /** Reads again and again, until the matcher passes or the time is up. */
  poll<T>(
    read: (context: { signal: AbortSignal }) => T,
    options?: PollOptions,
  ): Expectation<Matchers<T, Awaited<T>, Custom, Promise<Passed>>>;

  /** Checks every assertion made with the block's own `expect`, and reports all failures together. */
  soft<Returned>(block: (expect: Expect<Custom, boolean>) => Returned): ResultFor<Returned, Passed>;

  /** A new `expect` with these matchers too. This one stays as it is. */
  extend<Added extends CustomMatchers>(matchers: Added): Expect<Custom & Added, Passed>;
}
