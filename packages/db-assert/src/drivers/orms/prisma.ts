import type { Channel, Driver, Naming } from '../driver.ts';
import { asText, passRows } from '../fields.ts';
import { has } from '../shape.ts';
import { schemasOfModels, unsupportedVersion } from './borrow.ts';

interface Prisma {
  $queryRawUnsafe(sql: string, ...parameters: string[]): PromiseLike<unknown>;
  $transaction<T>(work: (transaction: Prisma) => Promise<T>, options: object): Promise<T>;
  _activeProvider?: unknown;
  _engineConfig?: { inlineSchema?: unknown; adapter?: Adapter };
}

interface Adapter {
  adapterName?: string;
  options?: { schema?: string };
}

// Our own deadlines are the ones that count.
const NO_LIMIT = 2 ** 31 - 1;

export function prismaDriver(candidate: unknown): Driver | undefined {
  if (!has(candidate, '$queryRawUnsafe')) return undefined;
  const prisma = candidate as Prisma;
  const { _activeProvider: provider, _engineConfig: config } = prisma;
  if (typeof provider !== 'string' || typeof config?.inlineSchema !== 'string') {
    throw unsupportedVersion('Prisma', '7');
  }
  if (!/^postgres(ql)?$/.test(provider)) {
    throw new TypeError(
      `Prisma is supported on PostgreSQL only. For ${provider}, give database() the URL instead.`,
    );
  }
  const isTransaction = !has(prisma, '$disconnect');
  const naming = namingOf(config.inlineSchema, config.adapter);
  return {
    naming: () => naming,
    withChannel(work) {
      if (isTransaction) return work(channelOf(prisma));
      // A transaction is Prisma's only way to stay on one connection, which a cursor needs.
      const options = { isolationLevel: 'ReadCommitted', maxWait: NO_LIMIT, timeout: NO_LIMIT };
      return prisma.$transaction(
        (pinned) => work({ ...channelOf(pinned), hasOwnTransaction: true }),
        options,
      );
    },
  };
}

/** Without an adapter, Prisma sets the connection's search path itself. */
function namingOf(source: string, adapter: Adapter | undefined): Naming {
  if (adapter && !('options' in adapter))
    throw unsupportedVersion("Prisma's adapter", 'for pg, in version 7');
  const blocks = source
    .replace(/^\s*\/\/.*/gm, '')
    .matchAll(/^\s*(?:model|view)\s+(\w+)\s*{([^]*?)^\s*}/gm);
  const models = [...blocks].map(([, name, body]): [string, string | undefined] => [
    /@@map\(\s*(?:name:\s*)?"([^"]*)"/.exec(body!)?.[1] ?? name!,
    /@@schema\(\s*"([^"]*)"/.exec(body!)?.[1],
  ]);
  return {
    schema: adapter && (adapter.options?.schema ?? 'public'),
    schemaOf: schemasOfModels(models),
  };
}

function channelOf(prisma: Prisma): Channel {
  return {
    engine: 'postgres',
    gathersRows: true,
    connection: prisma,
    query: async (sql, parameters, onField) =>
      passRows(await prisma.$queryRawUnsafe(sql, ...parameters), asText, onField),
  };
}
