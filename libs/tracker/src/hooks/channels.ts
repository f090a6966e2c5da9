// Sockets, event streams, workers and message ports.
import { isBackground, UNKNOWN, type Job } from '../jobs.ts';
import type { Recorder } from '../recorder.ts';
import { absolute } from '../view.ts';
import { Conversation } from './conversation.ts';
import { observe, observeConstructor, prototypeOf } from './wrap.ts';

export function hookChannels(recorder: Recorder): void {
  const { view } = recorder;
  const conversations = new WeakMap<object, Conversation>();
  const ports = hookOwnPorts(recorder);

  function converse(target: EventTarget, name: string, url?: string): Conversation {
    const conversation = conversations.get(target) ?? new Conversation(recorder, target, name, url);
    conversations.set(target, conversation);
    return conversation;
  }

  function workerScript(given: unknown): string {
    const url = absolute(view, given);
    if (url.startsWith('http')) recorder.workerScripts.add(url);
    return url;
  }

  observeConstructor<WebSocket>(view, 'WebSocket', (socket) => {
    recorder.pushes.watch(socket);
    converse(socket, 'the socket', socket.url).open();
  });
  observeConstructor<EventSource>(view, 'EventSource', (source) => {
    recorder.pushes.watch(source);
    const conversation = converse(source, 'the event stream', source.url);
    // A server may keep even its headers until it has news, so only an action's stream is waited for.
    if (recorder.context.current().cause.kind !== 'load') conversation.open();
  });
  observeConstructor<Worker>(view, 'Worker', (worker, [url]) =>
    converse(worker, 'the worker', workerScript(url)).open(),
  );
  observeConstructor<SharedWorker>(view, 'SharedWorker', ({ port }, [url]) => {
    converse(port, 'the shared worker', workerScript(url));
  });

  observe(prototypeOf(view, 'WebSocket'), 'send', (socket: WebSocket, [data]) => {
    if (socket.readyState === socket.OPEN) conversations.get(socket)?.send(data);
  });
  observe(prototypeOf(view, 'Worker'), 'postMessage', (worker: Worker, [data, transfer]) => {
    ports.sendAway(transfer);
    conversations.get(worker)?.send(data);
  });
  observe(
    prototypeOf(view, 'MessagePort'),
    'postMessage',
    (port: MessagePort, [data, transfer]) => {
      ports.sendAway(transfer);
      if (!ports.deliver(port)) converse(port, 'a message port').send(data);
    },
  );
  for (const [name, method] of [
    ['WebSocket', 'close'],
    ['EventSource', 'close'],
    ['Worker', 'terminate'],
    ['MessagePort', 'close'],
  ] as const)
    observe(prototypeOf(view, name), method, (target: object) =>
      conversations.get(target)?.close(),
    );
}

interface OwnPorts {
  /** Opens a job for a message whose other end is in this page. @returns whether it is */
  deliver(port: MessagePort): boolean;
  sendAway(transfer: unknown): void;
}

/** Frameworks schedule a render by posting a message to themselves. */
function hookOwnPorts(recorder: Recorder): OwnPorts {
  const { view, jobs, context } = recorder;
  const peers = new WeakMap<object, MessagePort>();
  // The other end may be closed or in a frame, so a message of our own, sent after, ends the job.
  const { port1: echo, port2: sender } = new view.MessageChannel();
  const sendEcho = sender.postMessage.bind(sender);
  const open: Job[] = [];
  echo.onmessage = (): void => jobs.end(open.shift());

  observeConstructor<MessageChannel>(view, 'MessageChannel', ({ port1, port2 }) => {
    peers.set(port1, port2).set(port2, port1);
  });

  return {
    deliver(port): boolean {
      const peer = peers.get(port);
      if (!peer) return false;
      const job = recorder.begin({ kind: 'task', label: 'a scheduled task', trace: undefined });
      const { changes } = jobs;
      // A render that the background asked for also takes along whatever an action has changed since.
      const isShared = (): boolean => isBackground(job) && jobs.changes !== changes;
      context.owners.set(peer, () => (isShared() ? UNKNOWN : job));
      open.push(job);
      sendEcho(0);
      return true;
    },
    sendAway(transfer): void {
      const list = (transfer as { transfer?: unknown } | undefined)?.transfer ?? transfer;
      if (!Array.isArray(list)) return;
      for (const item of list as object[]) peers.delete(peers.get(item) ?? item);
    },
  };
}
