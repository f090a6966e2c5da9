import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createQueue, type TaskContext } from '../index.ts';

const plan = fc.record({
  fails: fc.boolean(),
  aborted: fc.boolean(),
  steps: fc.nat(3),
  awaitsSteps: fc.boolean(),
});
const command = fc.constantFrom('pause', 'resume', 'clear');

it('keeps order and concurrency, and settles every promise, under any schedule', async () => {
  const property = fc.asyncProperty(
    fc.scheduler(),
    fc.integer({ min: 1, max: 3 }),
    fc.array(plan, { maxLength: 8 }),
    fc.array(command, { maxLength: 3 }),
    async (s, concurrency, plans, commands) => {
      const queue = createQueue({ concurrency, grace: Infinity });
      const later = () => s.schedule(Promise.resolve());
      const added: number[] = [];
      const started: number[] = [];
      const faults: string[] = [];
      // For each task, how many of its function and its steps are really running.
      const busy = plans.map(() => 0);
      const occupy = async (id: number, work: () => Promise<unknown>) => {
        busy[id]!++;
        if (busy.filter(Boolean).length > concurrency) faults.push(`${id} overlaps`);
        await work().finally(() => busy[id]!--);
      };

      const outcomes = plans.map(async ({ fails, aborted, steps, awaitsSteps }, id) => {
        const controller = new AbortController();
        if (aborted) void later().then(() => controller.abort());
        let stepsDone = 0;
        const work = ({ add }: TaskContext) =>
          occupy(id, async () => {
            started.push(id);
            const all = Array.from({ length: steps }, (_, index) =>
              add(() =>
                occupy(id, async () => {
                  if (stepsDone !== index) faults.push(`step ${index} of ${id} is out of turn`);
                  await later();
                  stepsDone++;
                }),
              ),
            );
            await (awaitsSteps ? Promise.all(all) : later());
            if (fails) throw new Error('planned');
          });
        await later();
        added.push(id);
        const passed = await queue.add(work, { signal: controller.signal }).then(
          () => true,
          () => false,
        );
        if (passed && (fails || stepsDone < steps || !started.includes(id)))
          faults.push(`${id} passed`);
        if (!passed && !fails && !aborted && !commands.includes('clear'))
          faults.push(`${id} failed`);
        return passed;
      });
      const commanded = commands.map((name) => later().then(queue[name]));

      await s.waitFor(Promise.all(commanded));
      queue.resume();
      const passed = await s.waitFor(Promise.all(outcomes));
      const drained = await s.waitFor(
        queue.drain().then(
          () => true,
          () => false,
        ),
      );

      expect(faults).toEqual([]);
      expect(started).toEqual(added.filter((id) => started.includes(id)));
      expect(drained).toBe(passed.every(Boolean));
      expect([queue.size, busy.filter(Boolean)]).toEqual([0, []]);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 500 });
});
