import { haveLength, haveMembers, match } from './collections.ts';
import { contain } from './contain.ts';
import { satisfy } from './custom.ts';
import { reject, throws } from './errors.ts';
import { matchObject } from './match-object.ts';
import type { Matcher } from './matcher.ts';
import { beAtLeast, beAtMost, beCloseTo, beGreaterThan, beLessThan } from './numbers.ts';
import { haveProperty } from './property.ts';
import { matchSchema } from './schema.ts';
import { beSorted } from './sorted.ts';
import { haveBeenCalled, haveBeenCalledTimes, haveBeenCalledWith } from './spies.ts';
import {
  be,
  beDefined,
  beEqual,
  beFalsy,
  beInstanceOf,
  beNull,
  beTruthy,
  beUndefined,
} from './values.ts';

export const BUILT_IN_MATCHERS: Readonly<Record<string, Matcher>> = {
  be,
  beEqual,
  beTruthy,
  beFalsy,
  beNull,
  beDefined,
  beUndefined,
  beGreaterThan,
  beLessThan,
  beAtLeast,
  beAtMost,
  beCloseTo,
  beInstanceOf,
  beSorted,
  contain,
  match,
  haveLength,
  haveProperty,
  haveMembers,
  haveBeenCalled,
  haveBeenCalledTimes,
  haveBeenCalledWith,
  matchObject,
  matchSchema,
  satisfy,
  throw: throws,
  reject,
};
