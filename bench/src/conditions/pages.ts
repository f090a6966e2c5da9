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

/** `schedule(ms)` starts a debounce of that length and then a request, and notes when the result shows. */
export const debouncedSearch = (
  api: string,
): string => `<script>${angular}</script><body ng-app="app"><p id="out"></p><script>
  angular.module('app', []).run(($timeout, $http) => {
    window.schedule = (ms) => {
      out.textContent = '';
      $timeout(ms).then(() => $http.get('${api}')).then(({ data }) => {
        out.innerHTML = data;
        window.changedAt = Date.now();
      });
    };
  });
</script>`;

/** `work()` makes 1,000 requests, five at a time, sets ten timers after each, and gives the time it took. */
export const manyJobs = (api: string): string => `<script>
  const timer = () => new Promise((done) => setTimeout(done));
  async function lane(name) {
    for (let i = 0; i < 200; i++) {
      await (await fetch('${api}?' + name + i)).text();
      await Promise.all(Array.from({ length: 10 }, timer));
    }
  }
  window.work = async () => {
    const start = performance.now();
    await Promise.all([...'abcde'].map(lane));
    return performance.now() - start;
  };
</script>`;
