// One page that needs nothing else: no script, no font and no image.
import type { Finding, Report } from './report.ts';
import { shown } from './source.ts';
import { ASIDES, conclusionOf, nameOf } from './text.ts';
import type { Span, Timeline } from './timeline.ts';

const STYLE = `
:root { color-scheme: light dark; --line: #8884; --step: #5b8def; --work: #8a94a6; --race: #e5484d; }
body { font: 15px/1.5 system-ui, sans-serif; max-width: 60rem; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.4rem; } h2 { font-size: 1.05rem; margin: 0; overflow-wrap: anywhere; }
section { border: 1px solid var(--line); border-radius: 8px; padding: 1rem 1.25rem; margin: 1.25rem 0; }
p { margin: .4rem 0; }
pre { background: #8881; padding: .5rem .75rem; border-radius: 6px; margin: .5rem 0; white-space: pre-wrap; overflow-wrap: anywhere; font-size: 13px; }
.kind { background: var(--race); color: #fff; border-radius: 4px; padding: .1rem .5rem; margin-right: .4rem; }
.early { background: #b45309; } .quiet { opacity: .7; font-size: 13px; }
.timeline { display: grid; grid-template-columns: minmax(8rem, 30%) 1fr; column-gap: .75rem; margin: .75rem 0; font-size: 13px; }
.timeline b { grid-column: 1 / -1; border-bottom: 1px solid var(--line); margin-top: .4rem; }
.label { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.lane { position: relative; } .lane i { position: absolute; top: 4px; bottom: 4px; min-width: 4px; border-radius: 3px; }
.step { background: var(--step); } .work { background: var(--work); } .racing { background: var(--race); }
.lane .overlap { top: 0; bottom: 0; border-radius: 0; background: #e5484d40; }
.axis { display: flex; justify-content: space-between; }`;

const text = (value: string): string =>
  shown(value).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

function timelineHtml({ steps, work }: Timeline): string {
  const spans = [...steps, ...work];
  const from = Math.min(...spans.map(({ start }) => start));
  const length = Math.max(1, ...spans.map(({ end }) => end - from));
  const percent = (ms: number): string => `${((99 * ms) / length).toFixed(2)}%`;
  const bar = (name: string, { start, end }: Span): string =>
    `<i class="${name}" style="left: ${percent(start - from)}; width: ${percent(Math.max(0, end - start))}"></i>`;
  const racing = steps.find(({ isRacing }) => isRacing)!;
  const row = (name: string, span: Span): string =>
    `<span class="label" title="${text(span.label)}">${text(span.label)}</span><div class="lane">${bar(name, span)}${bar('overlap', racing)}</div>`;
  return `<div class="timeline">
<b>The test's steps</b>${steps.map((span) => row(span.isRacing ? 'racing' : 'step', span)).join('\n')}
<b>The page's work</b>${work.map((span) => row('work', span)).join('\n')}
<span class="quiet">Red marks the overlap.</span><div class="axis quiet"><span>0 ms</span><span>${length} ms</span></div>
</div>`;
}

function findingHtml(finding: Finding): string {
  const { kind, file, line, code, via, explanation, advice, reproduce, timeline } = finding;
  const helper = via
    ? `<p class="quiet">It calls ${text(via.file)}:${via.line}</p><pre>${via.line} | ${text(via.code)}</pre>`
    : '';
  return `<section>
<h2><span class="kind ${kind}">${kind}</span> ${text(nameOf(finding))}</h2>
<p class="quiet">${text(file)}:${line}</p><pre>${line} | ${text(code)}</pre>${helper}
<p>${explanation.map(text).join(' ')}</p>
${timelineHtml(timeline)}
<p>${text(advice)}</p>
<p class="quiet">This command reproduces it:</p><pre>${text(reproduce)}</pre>
</section>`;
}

export function toHtml(report: Report): string {
  const asides = (Object.keys(ASIDES) as (keyof typeof ASIDES)[])
    .filter((name) => report[name].length > 0)
    .map((name) => {
      const items = report[name].map(
        (aside) =>
          `<li>${text(nameOf(aside))} <span class="quiet">${text(aside.error)}</span></li>`,
      );
      return `<section><h2>${ASIDES[name]}</h2><ul>${items.join('')}</ul></section>`;
    });
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="content-security-policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Races</title>
<style>${STYLE}</style>
<h1>${conclusionOf(report)}</h1>
${[...report.races.map(findingHtml), ...asides].join('\n')}
</html>
`;
}
