/**
 * Pairs items on the left with items on the right, one to one, as many as can be. Taking the first
 * fit would not do: a loose pattern may use up the only item that a strict one accepts.
 * @returns for each left index, its right index or -1
 */
export function pair(
  leftCount: number,
  rightCount: number,
  fits: (left: number, right: number) => boolean,
): number[] {
  const rightOf = new Array<number>(leftCount).fill(-1);
  const leftOf = new Array<number>(rightCount).fill(-1);
  const known = new Map<number, number[]>();
  // The right items that a failed search went through can lead no later search anywhere.
  const reachedFrom = new Map<number, number>();
  let firstFree = 0;

  function link(left: number, right: number): void {
    rightOf[left] = right;
    leftOf[right] = left;
  }

  function candidates(left: number): number[] {
    if (!known.has(left))
      known.set(
        left,
        [...leftOf.keys()].filter((right) => fits(left, right)),
      );
    return known.get(left)!;
  }

  function takeFree(left: number): boolean {
    for (let right = firstFree; right < rightCount; right++) {
      if (leftOf[right] !== -1 || !fits(left, right)) continue;
      link(left, right);
      return true;
    }
    return false;
  }

  /** Breadth first, so a long chain of swaps needs no deep stack. */
  function makeRoom(start: number): void {
    const queue = [start];
    for (const left of queue) {
      for (const right of candidates(left)) {
        if (reachedFrom.has(right)) continue;
        reachedFrom.set(right, left);
        if (leftOf[right] === -1) return shiftAlong(right);
        queue.push(leftOf[right]!);
      }
    }
  }

  function shiftAlong(free: number): void {
    for (let right = free; right !== -1;) {
      const left = reachedFrom.get(right)!;
      const vacated = rightOf[left]!;
      link(left, right);
      right = vacated;
    }
    reachedFrom.clear();
  }

  for (let left = 0; left < leftCount && firstFree < rightCount; left++) {
    if (!takeFree(left)) makeRoom(left);
    while (firstFree < rightCount && leftOf[firstFree] !== -1) firstFree++;
  }
  return rightOf;
}
