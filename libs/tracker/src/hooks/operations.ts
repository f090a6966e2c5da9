// The browser's functions that give a promise or take a callback, and the app's own declared work.
import type { JobDetails } from '../jobs.ts';
import { TIME_FOR_PROMPT } from '../policy.ts';
import type { Recorder } from '../recorder.ts';
import { prototypeOf, wrap, wrapGlobal, type Around } from './wrap.ts';

/** By interface, the methods whose promise always ends. */
const ENDING = {
  SubtleCrypto:
    'decrypt deriveBits deriveKey digest encrypt exportKey generateKey importKey sign unwrapKey verify wrapKey',
  Blob: 'arrayBuffer bytes text',
  Request: 'arrayBuffer blob bytes formData json text',
  CacheStorage: 'delete has keys match open',
  Cache: 'add addAll delete keys match matchAll put',
  CookieStore: 'delete get getAll set',
  StorageManager: 'estimate getDirectory persisted',
  FileSystemDirectoryHandle: 'getDirectoryHandle getFileHandle removeEntry resolve',
  FileSystemFileHandle: 'createWritable getFile',
  FileSystemWritableFileStream: 'seek truncate write',
  IDBFactory: 'databases',
  HTMLImageElement: 'decode',
  FontFace: 'load',
  OffscreenCanvas: 'convertToBlob',
  BaseAudioContext: 'decodeAudioData',
  OfflineAudioContext: 'startRendering',
  CSSStyleSheet: 'replace',
  Permissions: 'query',
  Scheduler: 'yield',
};

/** Those that may wait for a permission, for the user or for another tab. */
const PROMPTING = {
  Clipboard: 'read readText write writeText',
  HTMLMediaElement: 'play',
  MediaDevices: 'enumerateDevices getUserMedia',
  ServiceWorkerContainer: 'getRegistration getRegistrations register',
  WritableStream: 'close',
  LockManager: 'request',
};

export function hookOperations(recorder: Recorder): void {
  const { view, jobs, context, clock } = recorder;
  const details = (label: string, mayHang = false): JobDetails => ({
    kind: 'operation',
    label,
    expires: mayHang ? clock.now() + TIME_FOR_PROMPT : undefined,
  });
  const promising =
    (label: string, mayHang?: boolean): Around =>
    (call, self, args) => {
      const promise = call(self, args) as Promise<unknown>;
      return recorder.follow(recorder.begin(details(label, mayHang)), promise);
    };

  for (const table of [ENDING, PROMPTING]) {
    for (const [owner, names] of Object.entries(table)) {
      for (const name of names.split(' '))
        wrap(prototypeOf(view, owner), name, promising(`${owner}.${name}()`, table === PROMPTING));
    }
  }
  for (const name of ['compile', 'compileStreaming', 'instantiate', 'instantiateStreaming'])
    wrap(view.WebAssembly, name, promising(`WebAssembly.${name}()`));
  wrapGlobal(view, 'createImageBitmap', promising('createImageBitmap()'));

  wrap(prototypeOf(view, 'Scheduler'), 'postTask', (call, self, args) => {
    const [handler, options] = args as [unknown, { delay?: number } | undefined];
    if (typeof handler !== 'function') return call(self, args);
    const job = recorder.begin({ kind: 'timer', delay: Number(options?.delay) || 0, handler });
    const run = (): unknown => {
      jobs.end(job);
      context.enter(job);
      return (handler as () => unknown)();
    };
    return recorder.follow(job, call(self, [run, ...args.slice(1)]) as Promise<unknown>);
  });

  for (const [owner, name, mayHang] of [
    ['HTMLCanvasElement', 'toBlob', false],
    ['Geolocation', 'getCurrentPosition', true],
  ] as const) {
    wrap(prototypeOf(view, owner), name, (call, self, args) => {
      const ending = (callback: unknown): unknown =>
        typeof callback !== 'function'
          ? callback
          : (...given: unknown[]): unknown => {
              jobs.end(job);
              context.enter(job);
              return (callback as (...given: unknown[]) => unknown)(...given);
            };
      const result = call(self, args.map(ending));
      const job = recorder.begin(details(`${owner}.${name}()`, mayHang));
      return result;
    });
  }

  recorder.listen(view, ['unflake:work'], (event) => {
    const { what, until } = ((event as CustomEvent).detail ?? {}) as Record<string, unknown>;
    if (typeof (until as Partial<PromiseLike<unknown>> | undefined)?.then !== 'function')
      throw new TypeError('The detail of an unflake:work event must have a promise as `until`.');
    const label = typeof what === 'string' ? what : 'work that the app declared';
    const job = recorder.begin({ kind: 'declared', label });
    recorder.follow(job, until as PromiseLike<unknown>).catch(() => {});
  });
}
