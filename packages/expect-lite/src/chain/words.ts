import { nearest, quote } from '@unflake/lib-text';

// What Jasmine, Jest and Chai call our matchers, in lower case and without "to", "be" or "have".
const OTHER_NAMES = new Map(
  Object.entries({
    eq: 'be',
    eql: 'beEqual',
    equals: 'beEqual',
    deep: 'beEqual',
    strictequal: 'beEqual',
    containsubset: 'matchObject',
    called: 'haveBeenCalled',
    calledtimes: 'haveBeenCalledTimes',
    callcount: 'haveBeenCalledTimes',
    calledwith: 'haveBeenCalledWith',
    containequal: 'contain',
    ok: 'beTruthy',
    exist: 'beDefined',
    above: 'beGreaterThan',
    below: 'beLessThan',
    least: 'beAtLeast',
    most: 'beAtMost',
    greaterthanorequal: 'beAtLeast',
    lessthanorequal: 'beAtMost',
    include: 'contain',
    empty: 'haveLength',
    size: 'haveLength',
    hasownproperty: 'haveProperty',
    throwerror: 'throw',
    rejected: 'reject',
  }),
);

// Every object has these. They read like matchers, but would only return a boolean.
const LOOKALIKES = ['hasOwnProperty', 'isPrototypeOf', 'propertyIsEnumerable'];

const stem = (word: string): string => word.replace(/^(to)?(be|have)?(?=.)/i, '').toLowerCase();

function suggest(word: string, names: readonly string[]): string {
  if (/^(true|false)$/.test(stem(word))) return `Did you mean to.be(${stem(word)})?`;
  const name =
    names.find((candidate) => stem(candidate) === stem(word)) ??
    OTHER_NAMES.get(stem(word)) ??
    nearest(word, names);
  return name ? `Did you mean to.${name}(…)?` : `The matchers are: ${names.join(', ')}.`;
}

/**
 * The end of a prototype chain, which throws for any word that nothing before it knew. Known words
 * never reach it, so they cost no more than on a plain object.
 */
export function unknownWordTrap(after: string, names: readonly string[], base: object): object {
  return new Proxy(base, {
    get(target, word, receiver): unknown {
      if (typeof word === 'symbol' || (word in target && !LOOKALIKES.includes(word))) {
        return Reflect.get(target, word, receiver);
      }
      const error = new TypeError(
        word === 'then'
          ? `${after} was awaited or returned, but no matcher was called.`
          : `${quote(word)} cannot follow ${after}. ${suggest(word, names)}`,
      );
      // eslint-disable-next-line @typescript-eslint/unbound-method
      Error.captureStackTrace(error, this.get);
      throw error;
    },
  });
}
