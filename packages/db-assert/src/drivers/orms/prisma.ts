import type { Channel, Driver } from '../driver.ts';
import { asText, passRows } from '../fields.ts';
import { has } from '../shape.ts';

interface Prisma {
  $queryRawUnsafe(sql: string, ...parameters: string[]): PromiseLike<unknown>;
  $transaction<T>(work: (transaction: Prisma) => Promise<T>, options: object): Promise<T>;
  _activeProvider?: string;
}

// Our own deadlines are the ones that count.
const NO_LIMIT = 2 ** 31 - 1;

export function prismaDriver(candidate: unknown): Driver | undefined {
  if (!has(candidate, '$queryRawUnsafe')) return undefined;
  const prisma = candidate as Prisma;
  const { _activeProvider: provider = 'postgresql' } = prisma;
  if (provider !== 'postgresql') {
    throw new TypeError(
      `Prisma is supported on PostgreSQL only. For ${provider}, give database() the URL instead.`,
    );
  }
  const isTransaction = !has(prisma, '$disconnect');
  return {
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

function channelOf(prisma: Prisma): Channel {
  return {
    engine: 'postgres',
    gathersRows: true,
    query: async (sql, parameters, onField) =>
      passRows(await prisma.$queryRawUnsafe(sql, ...parameters), asText, onField),
  };
}
