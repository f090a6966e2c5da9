import { median } from '@unflake/lib-testing';

/** Takes one sample of each contender in turn, so that a slow spell hits them all. */
export async function samplesInTurn<Name, Sample>(
  rounds: number,
  names: readonly Name[],
  take: (name: Name) => Sample | Promise<Sample>,
): Promise<Sample[][]> {
  const samples = names.map((): Sample[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, name] of names.entries()) samples[index]!.push(await take(name));
  }
  return samples;
}

export async function mediansInTurn<Name extends string>(
  rounds: number,
  contenders: Record<Name, () => number | Promise<number>>,
): Promise<Record<Name, number>> {
  const names = Object.keys(contenders) as Name[];
  const samples = await samplesInTurn(rounds, names, (name) => contenders[name]());
  const medians = names.map((name, index) => [name, median(samples[index]!)]);
  return Object.fromEntries(medians) as Record<Name, number>;
}

/** Less is better, in every unit. */
export interface Comparison {
  work: string;
  unit: string;
  ours: number;
  peerName: string;
  peer: number;
  /** The highest ratio of ours to the peer's that meets the target. */
  atMost?: number;
}

const round = (value: number): number => Number(value.toPrecision(3));

/** Prints a Markdown table for docs/benchmarks.md, and under it the ratios that are too high. */
export function report(comparisons: readonly Comparison[]): void {
  console.log('\n| Work | Ours | Peer | Ours ÷ peer |\n| --- | --- | --- | --- |');
  for (const { work, unit, ours, peerName, peer } of comparisons) {
    const cells = [work, `${round(ours)} ${unit}`, `${peerName}: ${round(peer)} ${unit}`];
    console.log(`| ${[...cells, round(ours / peer)].join(' | ')} |`);
  }
  console.log();
  for (const { work, ours, peerName, peer, atMost = Infinity } of comparisons) {
    if (ours / peer <= atMost) continue;
    console.log(`Missed: ${work}, against ${peerName}: ${round(ours / peer)} > ${round(atMost)}`);
  }
}
