import { badInput, isThenable } from '@unflake/lib-input';
import { escapeInvisible, plural, truncate } from '@unflake/lib-text';
import { list } from '../messages/list.ts';
import { atPath, formatPath, parsePath } from '../messages/path.ts';
import { verdict, type Matcher, type Verdict } from './matcher.ts';

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

interface StandardResult {
  readonly value?: unknown;
  readonly issues?: readonly Issue[] | undefined;
}

interface StandardSchema {
  readonly '~standard': {
    readonly validate: (value: unknown) => StandardResult | Promise<StandardResult>;
  };
}

interface AjvError {
  instancePath?: string;
  /** Ajv 6 has this in place of `instancePath`: a JavaScript path, or by option a JSON Pointer. */
  dataPath?: string;
  message?: string;
  params?: { additionalProperty?: string };
}

interface AjvValidator {
  (value: unknown): unknown;
  schema?: unknown;
  errors?: readonly AjvError[] | null;
}

/** A Standard Schema, such as Zod's, or a validator that Ajv compiled. */
export type Schema = StandardSchema | AjvValidator;

const VIOLATIONS_SHOWN = 100;

function isStandard(schema: unknown): schema is StandardSchema {
  return typeof (schema as Partial<StandardSchema> | null)?.['~standard']?.validate === 'function';
}

function judged(actual: unknown, issues: readonly Issue[] | undefined): Verdict {
  if (!issues) return verdict(true, actual, () => 'match the schema');
  const explain = (): string => {
    const lines = issues.slice(0, VIOLATIONS_SHOWN).map(({ path = [], message }) => {
      const steps = path.map((step) => (typeof step === 'object' ? step.key : step));
      return atPath(formatPath(steps), escapeInvisible(truncate(message, 300)));
    });
    return `Expected the value to match the schema, but found ${plural(issues.length, 'violation')}:${list(lines, issues.length)}`;
  };
  return { answer: 'no', explain };
}

function parsePointer(pointer: string): string[] {
  return pointer
    .split('/')
    .slice(1)
    .map((step) => step.replace(/~1/g, '/').replace(/~0/g, '~'));
}

function fromAjv({ instancePath, dataPath, message = 'is not valid', params }: AjvError): Issue {
  const place = instancePath ?? dataPath ?? '';
  const path = place.startsWith('/') ? parsePointer(place) : parsePath(place);
  if (params?.additionalProperty !== undefined) path.push(params.additionalProperty);
  return { path, message };
}

function judgeWithAjv(actual: unknown, validate: AjvValidator): Verdict | Promise<Verdict> {
  const result = validate(actual);
  if (!isThenable(result)) {
    return judged(actual, result === true ? undefined : (validate.errors ?? []).map(fromAjv));
  }
  return Promise.resolve(result).then(
    () => judged(actual, undefined),
    (error: { ajv?: boolean; errors: AjvError[] } | undefined) => {
      if (!error?.ajv) throw error;
      return judged(actual, error.errors.map(fromAjv));
    },
  );
}

export const matchSchema: Matcher = {
  arity: [1, 1],
  refuseAsync:
    'This schema validates asynchronously. Write: await expect(Promise.resolve(value)).to.matchSchema(schema).',
  check(schema: unknown) {
    if (isStandard(schema) || (typeof schema === 'function' && 'schema' in schema)) return;
    const allowed = 'a Standard Schema or, for JSON Schema, the result of ajv.compile(schema)';
    throw badInput('The schema of matchSchema', allowed, schema);
  },
  judge(actual: unknown, schema: Schema) {
    if (!isStandard(schema)) return judgeWithAjv(actual, schema);
    const result = schema['~standard'].validate(actual);
    return isThenable(result)
      ? Promise.resolve(result).then(({ issues }) => judged(actual, issues))
      : judged(actual, result.issues);
  },
};
