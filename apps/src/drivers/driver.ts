export type Key = 'Enter' | 'Escape' | 'Control+a';

/** A driver's own plain calls. Nothing here adds a wait or a retry. Selectors are CSS. */
export interface Driver {
  goto(path: string): Promise<void>;
  click(selector: string): Promise<void>;
  doubleClick(selector: string): Promise<void>;
  type(selector: string, text: string): Promise<void>;
  press(selector: string, key: Key): Promise<void>;
  /** The text of each match that is visible now. */
  texts(selector: string): Promise<string[]>;
  /** How many elements match now. */
  count(selector: string): Promise<number>;
}

/** Drivers differ in the white space that they keep. */
export function tidy(texts: string[]): string[] {
  return texts.map((text) => text.replace(/\s+/g, ' ').trim()).filter((text) => text !== '');
}
