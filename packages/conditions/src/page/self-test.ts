const sample = (): number[] => [1, 2, 3];
const isOdd = (n: number): boolean => n % 2 === 1;

// A page's own version of a method is fine, as long as it does what ours expects.
const EXPECTED: [name: string, result: () => unknown, expected: string][] = [
  ['map', () => sample().map((n, index) => n + index), '1,3,5'],
  ['filter', () => sample().filter(isOdd), '1,3'],
  ['some', () => [sample().some(isOdd), [2].some(isOdd)], 'true,false'],
  ['every', () => [sample().every(isOdd), [1].every(isOdd)], 'false,true'],
  ['find', () => sample().find((n) => n > 1), '2'],
  ['findIndex', () => sample().findIndex((n) => n > 1), '1'],
  ['flatMap', () => sample().flatMap((n) => [n, n]), '1,1,2,2,3,3'],
  [
    'includes',
    () => [sample().includes(2), 'ab'.includes('b'), 'ab'.includes('c')],
    'true,true,false',
  ],
  ['indexOf', () => [sample().indexOf(3), sample().indexOf(4)], '2,-1'],
  ['slice', () => sample().slice(1), '2,3'],
  ['sort', () => sample().sort((a, b) => b - a), '3,2,1'],
  ['trim', () => ' a b '.trim(), 'a b'],
  ['Symbol.iterator', () => [...sample()], '1,2,3'],
];

/** Throws where the page has broken a method that our answers rest on. */
export function requireSoundBuiltins(): void {
  for (let index = 0; index < EXPECTED.length; index++) {
    const test = EXPECTED[index]!;
    if (String(test[1]()) === test[2]) continue;
    throw new Error(`the page has replaced the built-in method "${test[0]}" with one that differs`);
  }
}
