// Chromium is the judge of roles and names. The page script is the same on every driver.
import { attribute, count, holds, locate, readTexts, waitFor } from '@unflake/conditions';
import { announcedByChromium } from '@unflake/lib-testing/browsers';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { useDriver } from '../contract/harness.ts';
import { failure } from '../failure.ts';

const h = useDriver('playwright');
const at = (selector: string | object) => locate(h.browser, selector);

const ROLES = `button link heading checkbox radio switch textbox searchbox combobox slider spinbutton
  image group figure table cell rowheader columnheader tab treeitem menuitem dialog region navigation`;

const STYLES = `<style>
  .before::before { content: "pre" } .after::after { content: " post " }
  .alt::before { content: "★" / "star" } .silent::after { content: "*" / "" }
  .attr::after { content: "x" / "from " attr(data-word) } .block::before { content: "top"; display: block }
  .quoted::before { content: "a \\"b\\" / c" } .image::before { content: url("data:,a/b") }
  .icon::before { content: "\\f5de"; display: inline-block }
  .count { counter-reset: n 4 } .count::before { counter-increment: n 3; content: "" / counter(n) }
</style>`;

const shadow = (inside: string) => `<template shadowrootmode="open">${inside}</template>`;

const WRAPPERS: ((inside: string) => string)[] = [
  ...['', 'hidden', 'aria-hidden="true"', 'aria-label="given"', 'aria-label=" "', 'title="tip"']
    .concat(
      ['before', 'after', 'alt', 'silent', 'block', 'quoted'].map((name) => `class="${name}"`),
    )
    .concat(
      ['visibility: hidden', 'visibility: visible', 'display: block', 'text-transform: uppercase']
        .concat('display: inline-block', 'opacity: 0')
        .map((style) => `style="${style}"`),
    )
    .map((attributes) => (inside: string) => `<span ${attributes}>${inside}</span>`),
  (inside) => `<b>${inside}</b>`,
  (inside) => `<span>${shadow('<i>in </i><slot></slot>')}${inside}</span>`,
  (inside) => `<span>${shadow(`<i>${inside}</i>`)}unslotted</span>`,
];

const LEAVES = [
  ...['one', 'two ', ' three', ' ', '<br>', '<!-- note -->', '<img alt="picture" src="data:,">'],
  '<img alt="" src="data:,">',
  '<svg width="9" height="9"><title>icon</title></svg>',
];

const HOLDERS: ((inside: string, id: string) => string)[] = [
  (inside) => `<button>${inside}</button>`,
  (inside) => `<a href="#">${inside}</a>`,
  (inside) => `<h2>${inside}</h2>`,
  (inside) => `<label><input type="checkbox">${inside}</label>`,
  (inside, id) => `<label for="${id}">${inside}</label><input id="${id}">`,
  (inside, id) => `<button aria-labelledby="${id}">own</button><span id="${id}">${inside}</span>`,
];

const { content } = fc.letrec<{ content: string; part: string }>((tie) => ({
  content: fc.array(tie('part'), { minLength: 1, maxLength: 3 }).map((parts) => parts.join('')),
  part: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...LEAVES),
    fc.tuple(fc.constantFrom(...WRAPPERS), tie('content')).map(([wrap, inside]) => wrap(inside)),
  ),
}));

/** The samples in which we do not find an element by the role and name that Chromium gives it. */
async function disagreements(
  samples: string[],
  toPattern = (name: string): string | RegExp => name,
) {
  await h.open(STYLES + samples.map((html, index) => `<div id="s${index}">${html}</div>`).join(''));
  const announced = await announcedByChromium(h.browser, ROLES.split(/\s+/));
  expect(announced.length).toBeGreaterThanOrEqual(samples.length);
  const holders: Record<string, string> = await h.browser
    .locator('[data-announced]')
    .evaluateAll((all: any[]) => {
      const top = (node: any): any => node.closest('body > div') ?? top(node.getRootNode().host);
      return Object.fromEntries(all.map((one) => [one.dataset.announced, top(one).id]));
    });
  const wrong = [];
  for (const { id, role, name } of announced) {
    const holder = at(`#${holders[id]}`);
    if (await attribute(holder.locate({ role, name: toPattern(name) }), 'data-announced', id)())
      continue;
    const search = waitFor(count(holder.locate({ role, name: /^\0/ }), 1), { timeout: 0 });
    const ours = /named (.*)|The roles.*/.exec((await failure(search)).message)?.[0];
    wrong.push(`${samples[Number(holders[id]!.slice(1))]} is ${role} "${name}"; ours: ${ours}`);
  }
  return wrong;
}

/** At the edge of a nested element, Chromium at times runs together words that are drawn apart. */
function allowingMoreSpaces(name: string) {
  const characters = [...name.trim().replace(/\s+/g, ' ')];
  return new RegExp(`^${characters.map((one) => one.replace(/[*/]/, '\\$&')).join(' ?')}$`);
}

it('names seeded markup as Chromium does', async () => {
  const pairs = fc.sample(fc.tuple(fc.constantFrom(...HOLDERS), content), {
    seed: 1,
    numRuns: 200,
  });
  const samples = pairs.map(([hold, inside], index) => hold(inside, `n${index}`));
  const wrong = await disagreements(samples, allowingMoreSpaces);
  // After an inline element that holds a block, Chromium has a space where none is drawn. Two samples show it.
  expect(wrong.length, wrong.join('\n')).toBeLessThanOrEqual(2);
});

it('names each construct as Chromium does', async () => {
  const embedded = [
    '<input value="3" aria-label="times">',
    '<input type="range" value="3" max="5">',
    '<input type="number" value="3">',
    '<select><option>1<option selected>3</select>',
    '<span role="combobox" tabindex="0" aria-label="times">3</span>',
    '<span role="slider" tabindex="0" aria-valuenow="3.0" aria-valuetext="three"></span>',
    '<span role="spinbutton" tabindex="0" aria-valuenow="3.0"></span>',
    '<span role="textbox" contenteditable>3</span>',
    '<ul role="listbox"><li role="option">1<li role="option" aria-selected="true">3</ul>',
  ].map((control) => `<label><input type="checkbox">Flash ${control} times</label>`);
  const hidden = ['hidden', 'aria-hidden="true"', 'style="visibility: hidden"'].flatMap(
    (how, i) => [
      `<button aria-labelledby="h${i}" aria-label="no">x</button><p id="h${i}" ${how}>a <b ${how}>b</b> <b>c</b></p>`,
      `<button aria-labelledby="v${i}">x</button><p id="v${i}">a <b ${how}>b</b></p>`,
      `<button aria-labelledby="e${i}" aria-label="used">x</button><p id="e${i}"><b ${how}>b</b></p>`,
    ],
  );
  const styled = ['attr', 'image', 'count', 'alt silent'].map(
    (name) => `<button class="${name}" data-word="here">go</button>`,
  );
  expect(
    await disagreements([
      ...embedded,
      ...hidden,
      ...styled,
      '<h2 style="text-transform: capitalize">call <b>u</b>s now</h2>',
      '<button>a<span><span><span> </span></span></span>b</button>',
      '<button>a<span style="display: contents">b</span>c<a href="#">d</a>e</button>',
      '<button id="self" aria-label="Delete" aria-labelledby="self file">x</button><i id="file">a.txt</i>',
      '<button id="own" aria-labelledby="own file file">Drop</button>',
      '<h3><a href="#" aria-labelledby="pic">one</a> <a href="#">two <img id="pic" alt="pic" src="data:,"> three</a></h3>',
      `<button aria-labelledby="host">x</button><p id="host">${shadow('<b aria-label="a">x</b> <slot aria-label="no">b</slot>')}</p>`,
      `<p>${shadow('<input>')}</p><b id="far">Far</b><script>far.previousSibling.shadowRoot.firstChild.ariaLabelledByElements = [far]</script>`,
      '<span role="future link" tabindex="0">a</span><button role="bogus">b</button>',
      `<button><q>a</q> <q style="quotes: '<' '>'">b</q> <q style="quotes: none">c</q></button>`,
      '<button><ruby>漢<rt>kan</rt></ruby> a<span inert>b</span></button>',
      '<table summary="Sums"><tr><th>a<th>b<tr><td>1<td>2</table>',
      '<button><i class="icon"></i><span>Delete</span></button><img alt="" title="tip" src="data:,">',
      '<button>at <span role="progressbar" aria-valuenow="56.52173913"></span></button>',
      '<button aria-owns="owned">a</button><p id="owned">b</p>',
      '<label for="two">a</label><label>b <input id="two" value="v"></label>',
      '<label for="btn">Label</label><button id="btn">content</button>',
      '<input title="tip" placeholder="hint"><textarea placeholder="hint"></textarea><input type="search" aria-label="q">',
      '<input type="submit"><input type="reset"><input type="button" value="v" title="t"><input type="image" alt="go">',
      '<img title="tip" src="data:,"><div role="group" title="tip">content</div><div role="BUTTON">x</div>',
      '<fieldset><legend>Ship <b>to</b></legend>x</fieldset>',
      '<table><caption>Sums</caption><tr><th>a<th>b<tr><th>c<td>d <button>e</button></table>',
      '<a href="#"><svg width="9" height="9"><text y="9">t</text></svg></a><svg role="img" width="9" height="9"><title>Logo</title></svg>',
      '<ul role="tree"><li role="treeitem">Fruit<ul role="group"><li role="treeitem">Fig</ul></ul>',
      '<button><span role="status">Busy</span>Save</button><a href="#"><ul><li>a<li>b</ul></a>',
      '<button role="none">kept</button><section title="Tip">x</section><nav aria-label="Main">x</nav>',
      '<img usemap="#m" alt="Map" width="9" height="9" src="data:image/svg+xml,<svg xmlns=%22http://www.w3.org/2000/svg%22/>"><map name="m"><area href="#" alt="North" coords="0,0,5,5"></map>',
    ]),
  ).toEqual([]);
});

it('finds a button by its words, without the glyph of its icon', async () => {
  await h.open(`${STYLES}<button><i class="icon"></i>Delete</button>`);
  expect(await readTexts(at({ role: 'button', name: 'Delete' }))).toEqual(['Delete']);
});

it('does not take a part of a name for the whole', async () => {
  await h.open(`<button>Delete <span>${shadow('all')}</span></button><button>Delete</button>`);
  expect(await readTexts(at({ role: 'button', name: 'Delete' }))).toEqual(['Delete']);
});

it('finds no role behind the front modal dialog', async () => {
  await h.open(`<button>Page</button><iframe srcdoc="<button>Frame</button>"></iframe>
    <p id="host">${shadow('<dialog><button>Front</button></dialog>')}</p><dialog id="back"><button>Back</button></dialog>`);
  const buttons = () => readTexts(at({ role: 'button' }));
  await h.evaluate('back.showModal()');
  expect([await buttons(), await readTexts(at('iframe').locate({ role: 'button' }))]).toEqual([
    ['Back'],
    [],
  ]);
  await h.evaluate('host.shadowRoot.firstChild.showModal()');
  expect(await buttons()).toEqual(['Front']);
  await h.evaluate('host.shadowRoot.activeElement.blur()');
  expect(await buttons()).toEqual(['Front']);
  await h.evaluate('host.shadowRoot.firstChild.close(), back.close()');
  expect(await holds(count(at({ role: 'button', name: 'Page' }), 1))).toBe(true);
});
