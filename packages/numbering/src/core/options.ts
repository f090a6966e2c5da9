import { badInput, checkInteger, checkOptions } from '@unflake/lib-input';

export interface NumberingOptions {
  /** Whether tests take a number, as suites do. True by default. */
  numberTests?: boolean;
  /** The first number at the top level. 1 by default. Deeper levels always start at 1. */
  start?: number;
  /** The label: a template such as `'[{number}]'`, or a function of the number's parts. */
  format?: string | ((parts: readonly number[]) => string);
}

export interface Settings {
  numberTests: boolean;
  start: number;
  label: (parts: readonly number[]) => string;
}

export function resolveOptions(caller: string, options: NumberingOptions = {}): Settings {
  checkOptions(caller, options, ['numberTests', 'start', 'format']);
  const { numberTests = true, start = 1, format = '{number}' } = options;
  if (typeof numberTests !== 'boolean') throw badInput('numberTests', 'true or false', numberTests);
  checkInteger('start', start, 0);
  const label = labeller(format);
  // A runner may swallow what a reporter throws later on.
  label([start]);
  return { numberTests, start, label };
}

function labeller(format: NumberingOptions['format']): Settings['label'] {
  if (typeof format === 'string' && format.includes('{number}')) {
    const around = format.split('{number}');
    return (parts) => around.join(parts.join('.'));
  }
  if (typeof format !== 'function') {
    throw badInput('format', 'a function, or a string that contains {number}', format);
  }
  return (parts) => {
    const label: unknown = format([...parts]);
    if (typeof label !== 'string') throw badInput('The result of format', 'a string', label);
    return label;
  };
}
