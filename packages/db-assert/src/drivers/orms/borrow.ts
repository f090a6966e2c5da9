import { bareDriver } from '../bare.ts';
import type { Driver, Lend } from '../driver.ts';

export interface Loan {
  connection: unknown;
  giveBack?(): unknown;
}

/**
 * Reads through the connection that an ORM lends. The ORM's own way to run SQL would gather a whole
 * table in memory, and inside a transaction would give us no way to a second connection.
 * @param borrowAnother lends that second connection, where the driver cannot open one
 */
export function borrowingDriver(
  orm: string,
  borrow: () => Loan | Promise<Loan>,
  borrowAnother?: () => Promise<Loan>,
): Driver {
  const withTwin = borrowAnother && borrowingDriver(orm, borrowAnother).withChannel;
  const withChannel: Lend = async (work) => {
    const loan = await borrow();
    try {
      const driver = bareDriver(loan.connection);
      if (!driver) throw unsupportedDriver(orm);
      return await driver.withChannel((channel) => work({ withTwin, ...channel }));
    } finally {
      await loan.giveBack?.();
    }
  };
  return { withChannel };
}

export function unsupportedDriver(orm: string): TypeError {
  return new TypeError(
    `${orm} is set up with a driver that db-assert does not support. Give database() a URL instead.`,
  );
}

/** We read some members that an ORM does not document, and must not guess when those have changed. */
export function unsupportedVersion(orm: string, supported: string): TypeError {
  return new TypeError(
    `db-assert supports ${orm} ${supported}, and this one works differently. Give database() a URL instead.`,
  );
}

/** A table that has models in several schemas is left to the default schema. */
export function schemasOfModels(
  models: [table: string, schema: string | undefined][],
): Map<string, string> {
  const isAgreed = ([table, schema]: (typeof models)[number]): boolean =>
    Boolean(schema) && models.every(([other, its]) => other !== table || its === schema);
  return new Map(models.filter(isAgreed) as [string, string][]);
}

export function transactionEnded(): Error {
  return new Error('The transaction has already been committed or rolled back.');
}
