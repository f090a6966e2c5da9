import { encode } from '../encode.ts';
import type { Visibility } from '../see/visibility.ts';
import { drawnParent, isElement } from '../tree.ts';
import type { Change } from './changes.ts';

// Progress bars and drawings change these all the time, and no selector for another element uses them.
const OWN_AFFAIR = /^(style|value|aria-value\w+)$/;
// An endless animation of any other property, such as a spinner's rotation, neither shows nor hides.
const SHOWS_OR_HIDES = /opacity|visibility|display|scale|clip|width|height|content|filter/i;

/** What one result was worked out from, to tell whether a change could have altered it. */
export class Dependence {
  private readonly elements: Set<Element>;
  private readonly scopes: Set<Document>;
  private readonly fields: HTMLInputElement[];
  private readonly values: string;
  private readonly wasAnimated: boolean;

  /**
   * @param isSearch whether an element that is added anywhere could be a new match
   */
  constructor(
    visibility: Visibility,
    subjects: Element[],
    private readonly isSearch: boolean,
  ) {
    const all = [...visibility.consulted(), ...subjects];
    this.elements = new Set(all);
    this.scopes = new Set(all.map((element) => element.getRootNode() as Document));
    this.fields = all.filter((one) =>
      /^(input|textarea|select)$/.test(one.localName),
    ) as HTMLInputElement[];
    this.values = this.readValues();
    this.wasAnimated = this.isAnimated();
  }

  isTouchedBy(change: Change): boolean {
    if (typeof change === 'string') return true;
    const { target, type, attributeName, addedNodes, removedNodes } = change;
    const element = isElement(target)
      ? target
      : ((target as ShadowRoot).host ?? drawnParent(target as Text));
    if (!element || this.elements.has(element) || element.localName === 'style') return true;
    if (type === 'attributes')
      return !OWN_AFFAIR.test(attributeName!) && !('ownerSVGElement' in element);
    const moved = [...addedNodes, ...removedNodes].filter(isElement);
    return moved.some((one) => this.isSearch || /^(style|link)$/.test(one.localName));
  }

  /** Whether it may have changed through a value or an animation, which cause no mutation or event. */
  hasSilentlyChanged(): boolean {
    return this.wasAnimated || this.isAnimated() || this.readValues() !== this.values;
  }

  private readValues(): string {
    return this.fields.map((field) => `${field.checked}${field.value}`).join();
  }

  private isAnimated(): boolean {
    const animations = [...this.scopes].flatMap((scope) => scope.getAnimations?.() ?? []);
    return animations.some(({ effect, playState }) => {
      const keyframes = effect as KeyframeEffect;
      if (playState !== 'running' || !this.elements.has(keyframes.target!)) return false;
      const isEndless = keyframes.getComputedTiming().iterations === Infinity;
      return !isEndless || SHOWS_OR_HIDES.test(encode(keyframes.getKeyframes()));
    });
  }
}
