import type { Job, Ledger } from './ledger.ts';
import { descend } from './lineage.ts';
import { wrap } from './wrap.ts';

/** Frameworks schedule a render by posting a message to themselves. */
export function trackMessages(ledger: Ledger): void {
  const peers = new WeakMap<object, MessagePort>();
  // The other end may be closed or in a worker, so a message of our own, sent after, ends the job.
  const { port1: echo, port2: sender } = new MessageChannel();
  const sendEcho = sender.postMessage.bind(sender);
  const open: Job[] = [];
  echo.onmessage = (): void => ledger.end(open.shift());

  const portGetters = ['port1', 'port2'].map(
    (name) =>
      Reflect.getOwnPropertyDescriptor(MessageChannel.prototype, name)!.get as () => MessagePort,
  );
  for (const name of ['port1', 'port2']) {
    wrap(MessageChannel.prototype, name, (call, channel, args) => {
      const [one, other] = portGetters.map((get) => get.call(channel));
      peers.set(one!, other!).set(other!, one!);
      return call(channel, args);
    });
  }

  wrap(MessagePort.prototype, 'postMessage', (call, port, args) => {
    const result = call(port, args);
    const peer = peers.get(port as object);
    if (!peer) return result;
    const since = ledger.now();
    const lineage = descend(ledger.lineage(), 'message', since);
    ledger.eventLineages.set(peer, lineage);
    if (lineage.isLoop) return result;
    open.push(ledger.begin({ describe: () => 'a scheduled task', since, lineage }));
    sendEcho(0);
    return result;
  });
}
