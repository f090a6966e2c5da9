import { poll, type Look, type Outcome, type PollSettings } from '@unflake/lib-polling';
import { atCallSite, type CallSite } from '@unflake/lib-text';
import { formatDuration, now } from '@unflake/lib-time';
import { sourcesOf, type Check, type CheckContext } from './check.ts';
import type { Lifetime } from '../drivers/driver.ts';
import { PageWatcher, readProbe } from '../targets/page-reader.ts';
import { LookFailure } from '../targets/probe.ts';
import { failedError, timeoutError } from './errors.ts';
import type { Settings } from './settings.ts';

export interface WaitPlan<T> {
  check: Check<T>;
  settings: Settings<T>;
  site: CallSite;
  hooks?: Pick<PollSettings<T>, 'onLook' | 'act' | 'lookAllowance'>;
}

/** Polls the check, with everything that the options ask for. */
export async function runWait<T>(plan: WaitPlan<T>): Promise<Outcome<T>> {
  const { check, settings, hooks } = plan;
  const watcher = watcherFor(
    settings.failIf ? [check, settings.failIf] : [check],
    settings.interval,
  );
  const lifetime = new WaitLifetime();
  const read: CheckContext['read'] = watcher ? (probe) => watcher.read(probe) : readProbe;
  const start = now();
  let attempt = 0;

  async function look({ signal }: { signal: AbortSignal }): Promise<Look<T>> {
    const context = { signal, lifetime, read, ignores: settings.ignores };
    const found = await check.look(context);
    const danger = await settings.failIf?.look(context);
    if (danger?.answer === 'yes') {
      const headline = `Stopped waiting for ${check.description} after ${formatDuration(now() - start)}, because failIf held. It was watching for ${settings.failIf!.description}.`;
      throw failedError(plan, headline, danger);
    }
    if (danger?.answer !== 'unknown' || found.answer !== 'yes') return found;
    return { ...danger, seen: `${found.seen}, but failIf ${danger.seen}` };
  }

  try {
    return await poll(look, {
      ...settings,
      ...hooks,
      pause: watcher && ((limit, signal) => watcher.pause(limit, signal)),
      onLook(found, elapsed): void {
        watcher?.endLook();
        settings.onProgress?.({
          elapsed,
          attempt: ++attempt,
          seen: found.seen,
          value: found.value,
        });
        hooks?.onLook?.(found, elapsed);
      },
    });
  } catch (error) {
    // By name, because the check may come from the other of our two builds.
    const isOurs = (error as Error | undefined)?.constructor?.name === LookFailure.name;
    throw isOurs ? atCallSite(error as Error, plan.site) : error;
  } finally {
    lifetime.end();
  }
}

/** The value that the wait saw, or its timeout error. */
export async function valueOf<T>(plan: WaitPlan<T>): Promise<T> {
  const outcome = await runWait(plan);
  if (!outcome.held) throw timeoutError(plan, outcome);
  return outcome.value;
}

function watcherFor(checks: Check<unknown>[], interval: number): PageWatcher | undefined {
  const { probes, isPageOnly } = sourcesOf(checks);
  const session = probes[0]?.elements.session;
  const isOnePage = probes.every(({ elements }) => elements.session.identity === session?.identity);
  return session && isPageOnly && isOnePage
    ? new PageWatcher(session, probes, interval)
    : undefined;
}

class WaitLifetime implements Lifetime {
  private readonly cleanUps = new Map<object, () => void>();
  private hasEnded = false;

  use(key: object, setUp: () => () => void): void {
    // An abandoned look can still get here.
    if (this.hasEnded) setUp()();
    else if (!this.cleanUps.has(key)) this.cleanUps.set(key, setUp());
  }

  end(): void {
    this.hasEnded = true;
    for (const cleanUp of this.cleanUps.values()) cleanUp();
  }
}
