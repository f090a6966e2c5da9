import { groupSuites, requireVersion } from '@unflake/lib-runners';
import { now } from '@unflake/lib-time';
import { Item } from '../../core/outline.ts';
import { OUTSIDE_A_TEST, Report } from '../../core/report.ts';
import { Selection } from '../../core/selection.ts';
import type { Setup } from '../../core/setup.ts';
import type { Summary } from '../../core/summary.ts';
import type { DoneEvent, Jasmine, JasmineNode, StartEvent } from './api.ts';
import { addFilter, currentFilter, SEALED_FROM } from './filter.ts';
import { onPending, watchDeclarations, type Forecast } from './forecast.ts';
import { isLatest, stayInRun } from './presence.ts';
import { muteSpecReporter } from './spec-reporter.ts';

const NO_EXPECTATIONS = [{ message: 'The spec has no expectations.' }];
const DECLARED_SKIPPED = /^(Temporarily disabled with x\w+)?$/;

interface Outline {
  root: Item;
  items: Map<string, Item>;
}

/** Translates the events of Jasmine 2.8 and later. It must exist before the specs load. */
export class JasmineAdapter {
  /** Set when the run has ended. */
  summary: Summary | undefined;
  hasStarted = false;
  /** Only Jasmine 2 needs it, to time a spec, and every listener slows Jasmine down. */
  readonly specStarted: (() => void) | undefined;
  private readonly selection = new Selection();
  private readonly filterWorks: (() => boolean) | undefined;
  private readonly foresee: (() => Forecast) | undefined;
  private forecast: Forecast | undefined;
  private built: Outline | undefined;
  private report!: Report;
  private specStartedAt: number | undefined;
  private gaveUp = false;
  /** Set if we missed Jasmine's totals. It holds the specs that we have counted in their place. */
  private guessed: Set<string> | undefined;

  constructor(
    private readonly jasmine: Jasmine,
    private readonly setup: Setup,
  ) {
    requireVersion('@unflake/numbering', 'Jasmine', jasmine.version);
    muteSpecReporter();
    stayInRun(jasmine.env, this, () => this.rejoin());
    if (jasmine.major === 2) this.specStarted = () => void (this.specStartedAt = now());
    if (jasmine.major < SEALED_FROM) this.foresee = watchDeclarations(jasmine);
    else onPending(() => (this.gaveUp = true));
    if (this.selection.active) {
      this.filterWorks = addFilter(
        jasmine,
        ({ id }) => !isLatest(this) || this.selection.includes(this.outline().items.get(id)!),
      );
    }
  }

  jasmineStarted({ totalSpecsDefined = 0, numExcludedSpecs = 0 }: StartEvent): void {
    this.hasStarted = true;
    muteSpecReporter();
    const { root } = this.outline();
    this.forecast = this.foresee?.();
    const total = this.forecast
      ? [...this.forecast.values()].filter((fate) => fate === 'due').length
      : totalSpecsDefined - numExcludedSpecs;
    this.report = new Report({ handOver: this.setup.handOver });
    this.report.plan(root, total);
    if (isLatest(this) && this.filterWorks?.() === false) {
      const message = "Something replaced Jasmine's specFilter after the specs had loaded.";
      this.report.failure(root, 'UNFLAKE_ONLY was not applied', [{ message }]);
    }
  }

  specDone(event: DoneEvent): void {
    const { id = '', status, pendingReason = '', failedExpectations = [] } = event;
    const item = this.outline().items.get(id)!;
    const fate = this.forecast?.get(id);
    const { gaveUp } = this;
    this.gaveUp = false;
    if (status === 'passed' || status === 'failed') {
      const duration = event.duration ?? now() - (this.specStartedAt ?? now());
      const problems = failedExpectations.length > 0 ? failedExpectations : NO_EXPECTATIONS;
      this.report.test(item, { status, due: true, duration, problems });
      return;
    }
    // Jasmine 2 calls a spec in an xdescribe "disabled", like one that is filtered out.
    const isLeftOut = (status === 'excluded' || status === 'disabled') && !fate;
    const declared = DECLARED_SKIPPED.test(pendingReason);
    const note = event.notApplicableReason || (declared ? '' : pendingReason);
    const due = fate ? fate === 'due' : gaveUp || note !== '';
    if ((isLeftOut || !due) && this.guessed?.has(id)) this.report.plan(item.root, -1);
    if (!isLeftOut) this.report.test(item, { status: 'skipped', due, note });
  }

  suiteDone({ id = '', failedExpectations = [] }: DoneEvent): void {
    if (failedExpectations.length === 0) return;
    const { root, items } = this.outline();
    this.report.failure(items.get(id) ?? root, OUTSIDE_A_TEST, failedExpectations);
  }

  jasmineDone(event: DoneEvent): void {
    this.suiteDone(event);
    const notes = [];
    if (event.incompleteReason) notes.push(`Incomplete: ${event.incompleteReason}.`);
    if (event.order?.random) notes.push(`Random order, with seed ${event.order.seed}.`);
    this.summary = this.report.end(this.selection.unmatched(), notes);
    this.built = undefined;
  }

  /** After `clearReporters()`, a run in which no spec runs never calls us. */
  endIfUnheard(): void {
    if (this.hasStarted || !isLatest(this)) return;
    this.jasmineStarted({});
    this.jasmineDone({});
  }

  private rejoin(): void {
    const passes = currentFilter(this.jasmine.env);
    const specs = this.foresee
      ? []
      : specsIn(this.jasmine.env.topSuite()).filter((spec) => passes(spec));
    this.guessed = new Set(specs.map(({ id }) => id));
    this.jasmineStarted({ totalSpecsDefined: specs.length });
  }

  private outline(): Outline {
    if (this.built) return this.built;
    const root = Item.root(this.setup.settings, this.setup.file);
    const items = new Map<string, Item>();
    const visit = (node: JasmineNode, item: Item): void => {
      items.set(node.id, item);
      item.runsWhole = groupSuites().has(node.id);
      this.selection.see(item);
      for (const child of node.children ?? []) {
        visit(child, item.add(child.children ? 'suite' : 'test', String(child.description)));
      }
    };
    visit(this.jasmine.env.topSuite(), root);
    return (this.built = { root, items });
  }
}

function specsIn(node: JasmineNode): JasmineNode[] {
  return node.children?.flatMap(specsIn) ?? [node];
}
