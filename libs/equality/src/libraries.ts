import type { Properties } from './properties.ts';

/** Values whose fields are bookkeeping: equal ones differ there, and their content is elsewhere. */
export interface Library {
  /** Asked once for each class. */
  owns(prototype: object): boolean;
  /** The content in plain terms, or undefined if it has no end. */
  contentOf(value: never): unknown;
  /** The built-in class that it stands in for, and so may equal. */
  posesAs?: string;
}

/** Fields that somebody added. The library's own start with an underscore. */
function addedFields(value: object): Properties {
  return Object.fromEntries(Object.entries(value).filter(([key]) => !key.startsWith('_')));
}

const immutableMark = (name: string): string => `@@__IMMUTABLE_${name}__@@`;

function immutableContent(collection: Iterable<never> & { size?: number }): unknown {
  const is = (name: string): boolean => immutableMark(name) in collection;
  if (collection.size === Infinity) return undefined;
  if (is('RECORD')) return Object.fromEntries(collection);
  if (is('ORDERED')) return [...collection];
  return is('KEYED') ? new Map(collection) : new Set(collection);
}

interface Moment {
  toDate(): Date;
  utcOffset(): number;
  locale(): string;
  _z?: { name: string } | null;
}

function momentContent(moment: Moment): unknown {
  return {
    time: moment.toDate(),
    // West of UTC is negated, which makes -0 of UTC itself.
    utcOffset: moment.utcOffset() + 0,
    zone: moment._z?.name,
    locale: moment.locale(),
    ...addedFields(moment),
  };
}

interface DomNode extends Properties {
  nodeName: string;
  attributes?: Iterable<{ name: string; value: string }>;
  childNodes: Iterable<unknown>;
}

/** `isEqualNode` sees none of these, though a user does. */
const LIVE_STATE = ['value', 'checked', 'indeterminate', 'selected', 'shadowRoot'];

function nodeContent(node: DomNode): unknown {
  const attributes = Array.from(node.attributes ?? [], ({ name, value }) => [name, value] as const);
  return {
    nodeName: node.nodeName,
    namespaceURI: node.namespaceURI,
    nodeValue: node.nodeValue,
    attributes: Object.fromEntries(attributes),
    childNodes: [...node.childNodes],
    content: node.nodeName === 'TEMPLATE' ? node.content : undefined,
    ...Object.fromEntries(LIVE_STATE.map((name) => [name, node[name]])),
    // A form and a select list their children under numbers too.
    ...addedFields(node),
  };
}

const has =
  (...keys: string[]) =>
  (prototype: object) =>
    keys.some((key) => key in prototype);

const tagged = (tag: RegExp) => (prototype: object) =>
  tag.test(Object.prototype.toString.call(prototype));

export const LIBRARIES: Library[] = [
  { owns: has(immutableMark('ITERABLE'), immutableMark('RECORD')), contentOf: immutableContent },
  {
    owns: has('isMobXObservableMap'),
    contentOf: (map: Iterable<[unknown, unknown]>) => new Map(map),
    posesAs: 'Map',
  },
  {
    owns: has('isMobXObservableSet'),
    contentOf: (set: Iterable<unknown>) => new Set(set),
    posesAs: 'Set',
  },
  {
    owns: has('isMobXObservableValue', 'isMobXComputedValue'),
    contentOf: (box: { get(): unknown }) => ({ value: box.get() }),
  },
  {
    owns: (prototype) => 'isoWeekYear' in prototype && 'creationData' in prototype,
    contentOf: momentContent,
  },
  { owns: has('isEqualNode'), contentOf: nodeContent },
  {
    owns: tagged(/ (NodeList|HTML\w*Collection|DOMTokenList)]$/),
    contentOf: (list: ArrayLike<unknown>) => Array.from(list),
  },
];
