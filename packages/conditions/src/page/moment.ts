import { Exposure } from './aria/exposure.ts';
import { Labels } from './aria/labels.ts';
import { Names } from './aria/names.ts';
import { TextReader } from './see/text.ts';
import { Visibility } from './see/visibility.ts';

/** The caches of one search. They are valid until the page's own code runs again. */
export class Moment {
  readonly labels: Labels = new Labels();
  readonly exposure: Exposure;
  readonly names: Names;
  readonly texts: Record<'written' | 'shown' | 'content' | 'label', TextReader>;

  constructor(readonly visibility: Visibility = new Visibility()) {
    this.exposure = new Exposure(visibility);
    this.names = new Names(visibility, this.exposure, this.labels);
    this.texts = {
      written: new TextReader(visibility, 'written'),
      shown: new TextReader(visibility, 'shown'),
      content: new TextReader(visibility, 'content'),
      label: new TextReader(visibility, 'label'),
    };
  }
}
