// The SVG in the README: a panel for each condition, and a pair of bars for each contender.
import { contendersOf, per100, type Contender, type Results } from './results.ts';

const LABELS = 230;
const PANEL = 320;
const LONGEST_BAR = 185;
const TOP = 112;
const ROW = 38;
const KINDS = [
  { key: 'falseFailures', colour: '#0072b2', legend: 'Fails on a working app' },
  { key: 'falsePasses', colour: '#d55e00', legend: 'Passes on a broken app' },
] as const;

const text = (x: number, y: number, content: string, attributes = ''): string =>
  `<text x="${x.toFixed(0)}" y="${y}" ${attributes}>${content}</text>`;

const bar = (x: number, y: number, width: number, colour: string): string =>
  `<rect x="${x}" y="${y}" width="${width.toFixed(1)}" height="12" fill="${colour}"/>`;

const weightOf = ({ isOurs }: Contender): string => (isOurs ? 'font-weight="bold"' : '');

function panel(results: Results, left: number, highestRate: number): string[] {
  const contenders = contendersOf(results);
  const heading = results.condition === 'idle' ? 'Idle' : 'Loaded';
  const note = 'text-anchor="end" fill="#59636e" font-size="12"';
  const right = left + PANEL - 30;
  return [
    text(left, TOP - 14, `${heading}, ${2 * contenders[0]!.runs} runs each`, 'font-weight="bold"'),
    text(right, TOP - 14, 'median pass', note),
    `<path d="M${left} ${TOP}v${contenders.length * ROW}" stroke="#8c959f"/>`,
    ...contenders.flatMap((contender, row) => [
      ...KINDS.flatMap(({ key, colour }, index) => {
        const y = TOP + row * ROW + 6 + index * 14;
        const width = (LONGEST_BAR * contender[key]) / contender.runs / highestRate;
        const label = per100(contender[key], contender.runs);
        const style = `font-size="12" fill="${colour}" ${weightOf(contender)}`;
        return [bar(left, y, width, colour), text(left + width + 5, y + 10, label, style)];
      }),
      text(right, TOP + row * ROW + 24, `${(contender.medianTime / 1000).toFixed(2)} s`, note),
    ]),
  ];
}

export function chartOf(runs: Results[]): string {
  if (!runs[0]) throw new Error('No results are saved. Run the gauntlet with --save first.');
  const contenders = contendersOf(runs[0]);
  const rates = runs.flatMap(contendersOf).flatMap((c) => KINDS.map(({ key }) => c[key] / c.runs));
  const highestRate = Math.max(0.01, ...rates);
  const width = Math.max(560, LABELS + runs.length * PANEL);
  const height = TOP + contenders.length * ROW + 16;
  const title = `Wrong verdicts per 100 runs, in ${contenders[0]!.tallies.length} races`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="14" fill="#1f2328">`,
    `<title>${title}</title>`,
    // A background of its own keeps it readable on a dark page.
    `<rect x="0.5" y="0.5" width="${width - 1}" height="${height - 1}" rx="8" fill="#fff" stroke="#d1d9e0"/>`,
    text(20, 34, title, 'font-size="18" font-weight="bold"'),
    ...KINDS.flatMap(({ colour, legend }, index) => [
      bar(20 + index * 200, 50, 12, colour),
      text(38 + index * 200, 61, legend),
    ]),
    ...contenders.flatMap((contender, row) => {
      const y = TOP + row * ROW;
      const band = `<rect x="10" y="${y}" width="${width - 20}" height="${ROW}" fill="#f0f3f6"/>`;
      const label = text(20, y + 24, contender.title, weightOf(contender));
      return contender.isOurs ? [band, label] : [label];
    }),
    ...runs.flatMap((results, index) => panel(results, LABELS + index * PANEL, highestRate)),
    '</svg>\n',
  ].join('\n');
}
