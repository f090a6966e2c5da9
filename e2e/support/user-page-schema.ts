import { Ajv, type ValidateFunction } from 'ajv';

function exactly(properties: Record<string, object>): object {
  return {
    type: 'object',
    properties,
    required: Object.keys(properties),
    additionalProperties: false,
  };
}

const positive = { type: 'integer', minimum: 1 };
const user = exactly({
  id: positive,
  name: { type: 'string', minLength: 1 },
  email: { type: 'string', pattern: '^[^@]+@[^@]+$' },
  team: { type: 'string' },
  joinedOn: { type: 'string', pattern: '^\\d{4}-\\d\\d-\\d\\d$' },
});

/** The JSON Schema of `GET /api/users`. Without `allErrors`, Ajv stops at the first violation. */
export const userPageSchema: ValidateFunction = new Ajv({ allErrors: true }).compile(
  exactly({
    users: { type: 'array', items: user, minItems: 1 },
    page: positive,
    size: positive,
    total: positive,
  }),
);
