import type { Context } from '../context.ts';

export interface Request {
  query: URLSearchParams;
  cookies: Map<string, string>;
  /** The parsed JSON body, if one was sent. */
  body: unknown;
}

export interface Reply {
  status: number;
  headers: Record<string, string>;
  body?: string | Buffer;
}

export type Route = (request: Request, context: Context) => Reply | Promise<Reply>;

/** Keyed by method and path: `'GET /api/users'`. */
export type Routes = Record<string, Route>;

export class HttpError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export function json(value: unknown, status = 200, headers: Reply['headers'] = {}): Reply {
  return {
    status,
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(value),
  };
}

export function redirect(location: string): Reply {
  return { status: 302, headers: { location } };
}

export function wholeNumber(query: URLSearchParams, name: string, fallback?: number): number {
  const value = Number(query.get(name) ?? fallback);
  if (!Number.isInteger(value) || value < 1 || value > 1e6) {
    throw new HttpError(400, `"${name}" must be a whole number from 1 to a million.`);
  }
  return value;
}
