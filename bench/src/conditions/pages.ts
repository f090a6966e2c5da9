import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const angular = readFileSync(
  createRequire(import.meta.url).resolve('angular/angular.min.js'),
  'utf8',
);

/** `schedule(ms)` clears the list, adds a row later, and notes when it did. */
export const LATE_ROW = `<script>${angular}</script><body ng-app><ul id="list"></ul><script>
  window.schedule = (ms) => {
    list.innerHTML = '';
    setTimeout(() => {
      list.innerHTML = '<li class="row">Ada</li>';
      window.changedAt = Date.now();
    }, ms);
  };
</script>`;

/** The floor: the least that any wait inside the page must do. */
export const BARE_OBSERVER = `new Promise((resolve) => {
  const observer = new MutationObserver(() => {
    if (!document.querySelector('.row')) return;
    observer.disconnect();
    resolve(true);
  });
  observer.observe(document, { subtree: true, childList: true });
})`;

export const TEXTS = `<script>${angular}</script><body ng-app><table>${Array.from(
  { length: 200 },
  (_, row) => `<tr><td>User <b>${row}</b>`,
).join('')}</table>`;

/** Rewrites 100 of 10,000 rows in every task, as fast as it can, and counts the rounds. */
export const BUSY = `<main>${'<p class="row">0</p>'.repeat(10_000)}</main><script>
  const rows = document.querySelectorAll('.row');
  const { port1, port2 } = new MessageChannel();
  let rounds = 0;
  port1.onmessage = () => {
    for (let i = 0; i < 100; i++) rows[(rounds * 100 + i) % rows.length].textContent = rounds;
    rounds++;
    port2.postMessage(0);
  };
  port2.postMessage(0);
  window.progress = () => [rounds, performance.now()];
</script>`;
