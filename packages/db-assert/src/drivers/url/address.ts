import { resolve } from 'node:path';

export interface Address {
  engine: 'PostgreSQL' | 'MySQL' | 'SQLite';
  /** The URL or, for SQLite, the file's full path. */
  location: string;
  /** PostgreSQL: the schema that the URL names, in the way of Prisma. */
  schema?: string;
  /** The URL's passwords, both encoded and decoded, which no error may show. */
  secrets: string[];
}

/** No error here quotes the text, since any part of a malformed URL may be the password. */
export function parseAddress(url: string): Address {
  if (/^sqlite:/i.test(url)) return { engine: 'SQLite', location: sqliteFile(url), secrets: [] };
  const scheme = /^(postgres|postgresql|mysql|mariadb):\/\//i.exec(url)?.[1];
  if (!scheme) {
    throw new TypeError(
      'A database URL must start with postgres://, postgresql://, mysql://, mariadb:// or sqlite:.',
    );
  }
  const secrets = secretsOf(url);
  if (!/^p/i.test(scheme)) return { engine: 'MySQL', location: url, secrets };
  // postgres.js would send the parameter to the server, which refuses it.
  const location = url.replace(/(?<=[?&])schema=[^&#]*&?/g, '').replace(/[?&]$/, '');
  const schema = partsOf(url)!.searchParams.get('schema') || undefined;
  return { engine: 'PostgreSQL', location, schema, secrets: [location, ...secrets] };
}

function sqliteFile(url: string): string {
  const path = decoded(url.replace(/^sqlite:(\/\/)?/i, '').replace(/\?.*/s, ''));
  if (path !== '' && !/^\/?:memory:$/.test(path)) return resolve(path);
  throw new TypeError(
    'A sqlite: URL needs the path of a file. For a database in memory, pass its connection.',
  );
}

function secretsOf(url: string): string[] {
  const parts = partsOf(url);
  // An unescaped "/", "?" or "#" in a password makes the rest of it pass for a host or a database.
  const afterHost = parts && parts.pathname + parts.hash + parts.search.replace(/=[^&]*/g, '');
  if (!parts || afterHost!.includes('@')) {
    throw new TypeError(
      'The database URL is malformed. Pass its user and password through encodeURIComponent().',
    );
  }
  const inQuery = [...parts.searchParams].filter(([name]) => /pass|pwd/i.test(name));
  const passwords = [decoded(parts.password), ...inQuery.map(([, value]) => value)];
  return [url, parts.password, ...passwords, ...passwords.map(encodeURIComponent)].filter(Boolean);
}

function partsOf(url: string): URL | undefined {
  try {
    // PostgreSQL lets the host be empty, and be given in the query instead.
    return new URL(url.replace('@/', '@host/'));
  } catch {
    return undefined;
  }
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** A new error, because a driver's own may hold the URL in any field, or in its cause. */
export function withoutSecrets(error: unknown, secrets: readonly string[]): Error {
  const { message, code } = Object(error) as { message?: unknown; code?: unknown };
  const text = [message, code, String(error)].find((each) => each && typeof each === 'string');
  const hidden = secrets.reduce((rest, secret) => rest.split(secret).join('***'), text as string);
  return Object.assign(new Error(hidden), typeof code === 'string' ? { code } : {});
}
