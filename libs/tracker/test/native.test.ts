// A tracked page must behave as an untracked one. Each script runs in both, and they must agree.
import { launchPlaywright, startPageServer, type PageServer } from '@unflake/lib-testing/browsers';
import type { Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { trackerDefinitions } from '../build/bundle.ts';

let plain: Page, tracked: Page, pages: PageServer;

beforeAll(async () => {
  [plain, pages] = await Promise.all([launchPlaywright(), startPageServer()]);
  tracked = await plain.context().browser()!.newPage();
  const bundle = JSON.parse((await trackerDefinitions()).TRACKER_BUNDLE!);
  await tracked.addInitScript(`(function () { ${bundle}; unflake.install(window); })()`);
});

afterAll(async () => {
  await plain.context().browser()!.close();
  await pages.stop();
});

/** Runs an async function's body as a script of both pages. @returns what both gave */
async function inBoth(body: string, headers?: Record<string, string>) {
  const code = `const nap = (ms) => new Promise((wake) => setTimeout(wake, ms)); let local = 'let';
    window.result = (async () => { ${body} })().catch((error) => error.name + ': ' + error.message)`;
  const script = pages.serve((_, response) => response.end(code));
  const url = pages.serve(`<body><script src="${script}"></script>`, headers);
  const [native, ours] = await Promise.all(
    [plain, tracked].map((page) => page.goto(url).then(() => page.evaluate('window.result'))),
  );
  expect(await tracked.evaluate("Symbol.for('unflake.tracker') in window")).toBe(true);
  expect(ours).toEqual(native);
  return ours as any;
}

const EVERY_FUNCTION = `const found = [];
  const visit = (name, owner) => { for (const key of Reflect.ownKeys(owner)) {
    if (typeof key !== 'string' || /^(__pw|__playwright|result$)/.test(key)) continue;
    const property = Object.getOwnPropertyDescriptor(owner, key);
    for (const slot of ['value', 'get', 'set'])
      if (typeof property[slot] === 'function') found.push({ path: name + '.' + key, slot, property, owner, value: property[slot] }); } };
  visit('window', window); visit('WebAssembly', WebAssembly);
  for (const { path, value } of [...found]) if (value.prototype) visit(path, value.prototype);`;

it('keeps the name, length, flags and native look of every function of the platform', async () => {
  const functions = await inBoth(`${EVERY_FUNCTION}
    return found.map(({ path, slot, property: { enumerable, writable, configurable }, value }) => [path, slot, value.name, value.length,
      enumerable, writable, configurable, /native code/.test(Function.prototype.toString.call(value))].join()).sort()`);
  expect(functions).toContain('window.fetch,value,fetch,1,true,true,true,true');
});

it('keeps the error of each method that is called on the wrong object', async () => {
  const errors = await inBoth(`${EVERY_FUNCTION}
    const methods = found.filter(({ path, value }) => !value.prototype && /^window\\.(Subtle|Blob|Re[qs]|Cache|Cookie|Storage|File|IDB|HTML(Image|Media|Canvas)|Font|Sched|Geo|Clip|Lock|WebSocket|Worker|Message|EventSource|XMLHttp|Readable|Writable|Element\\.animate|fetch|set[TI]|clear[TI]|(request|cancel)[AI]|createImage)/.test(path));
    return Promise.all(methods.map(async ({ path, value }) => { try { return path + await Promise.resolve(value.call({})).then(() => ' gives', (error) => ' rejects ' + error.name); }
      catch (error) { return path + ' throws ' + error.name; } }))`);
  expect(errors).toContain('window.XMLHttpRequest.send throws TypeError');
  expect(errors).toContain('window.fetch rejects TypeError');
});

it('keeps the errors of bad arguments', async () => {
  const errors =
    await inBoth(`return Promise.all([() => setTimeout(), () => requestAnimationFrame(1), () => fetch(), () => fetch('http://['),
    () => new WebSocket('ftp://a'), () => Worker('a'), () => new XMLHttpRequest().send(), () => new FileReader().readAsText(1),
    () => scheduler.postTask(1), () => crypto.subtle.digest('none', new Uint8Array()), () => new MessageChannel().port1.postMessage(() => {})]
    .map(async (call) => { try { await call(); } catch (error) { return error.name + ': ' + error.message; } }))`);
  expect(errors).not.toContain(undefined);
});

it('keeps constructors open to instanceof and to subclasses', async () => {
  expect(
    await inBoth(`class Own extends MessageChannel {} const own = new Own();
      return [own instanceof Own, own instanceof MessageChannel, new MessageChannel().constructor === MessageChannel, WebSocket.OPEN]`),
  ).toEqual([true, true, true, 1]);
});

it('runs a string timer as the browser does', async () => {
  expect(
    await inBoth(
      `setTimeout('let late = local'); await nap(10); return new Promise((give) => { window.give = give; setTimeout('give(late)'); })`,
    ),
  ).toBe('let');
});

it('lets a policy forbid a string timer, and runs a TrustedScript', async () => {
  const timer = (code: string) => `setTimeout(${code}); await nap(20); return window.ran ?? false`;
  const policy = (value: string) => ({ 'content-security-policy': value });
  expect(await inBoth(timer("'ran = true'"), policy("script-src 'self'"))).toBe(false);
  const trusted = `trustedTypes.createPolicy('p', { createScript: String }).createScript('ran = true')`;
  expect(await inBoth(timer(trusted), policy("require-trusted-types-for 'script'"))).toBe(true);
});

it('leaves a body to the page, which may take it at once and read it later', async () => {
  const url = pages.serve((_, response) => {
    response.write('a');
    setTimeout(() => response.end('b'), 50);
  });
  expect(
    await inBoth(`const response = await fetch('${url}'), { body } = response; await nap(20);
      return [body.locked, response.bodyUsed, body === response.body, await new Response(body).text()]`),
  ).toEqual([false, false, true, 'ab']);
});

it('closes the streams that the page cancels, so that its next request does not hang', async () => {
  const endless = pages.serve((_, response) => response.write('{}\n'.repeat(1000)));
  const short = pages.serve((_, response) => response.end('done'));
  expect(
    await inBoth(`for (let i = 0; i < 7; i++) await (await fetch('${endless}?' + Math.random())).body.cancel();
      return (await fetch('${short}')).text()`),
  ).toBe('done');
});

it('does not download a body that nobody reads', async () => {
  const [megabyte, sent] = [Buffer.alloc(2 ** 20), [] as number[]];
  const huge = pages.serve((_, response) => {
    const index = sent.push(0) - 1;
    const more = () => (++sent[index]! < 400 ? response.write(megabyte, more) : response.end());
    response.setHeader('cache-control', 'no-store');
    more();
  });
  await inBoth(`window.kept = await fetch('${huge}'); await nap(700)`);
  expect(Math.max(...sent)).toBeLessThan(50);
});
