// IndexedDB and FileReader, which report their end by events.
import type { Recorder } from '../recorder.ts';
import { observe, prototypeOf } from './wrap.ts';

export function hookStorage(recorder: Recorder): void {
  const { view, context } = recorder;
  const until = (target: EventTarget, label: string, types: string[]): void =>
    recorder.endAt(recorder.begin({ kind: 'operation', label }), target, types);

  for (const name of ['open', 'deleteDatabase']) {
    // One that is blocked waits for another tab, which may never give way.
    observe(prototypeOf(view, 'IDBFactory'), name, (_, __, request: IDBOpenDBRequest) =>
      until(request, `indexedDB.${name}()`, ['success', 'error', 'blocked']),
    );
  }
  observe(prototypeOf(view, 'IDBDatabase'), 'transaction', (_, __, transaction: IDBTransaction) =>
    until(transaction, 'an IndexedDB transaction', ['complete', 'abort']),
  );
  context.resolvers.push(({ target }) => {
    const owner = context.owners.get((target as IDBRequest | null)?.transaction ?? view);
    return typeof owner === 'object' ? owner : undefined;
  });

  for (const name of ['readAsText', 'readAsArrayBuffer', 'readAsDataURL', 'readAsBinaryString']) {
    observe(prototypeOf(view, 'FileReader'), name, (reader: FileReader) =>
      until(reader, `FileReader.${name}()`, ['load', 'error', 'abort']),
    );
  }
}
