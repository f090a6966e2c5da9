const form = (onclick: string, more = '') =>
  `<button id="go" onclick="${onclick}">Go</button><p id="out"></p>${more}`;

export const pages = {
  save: form(`api('Saved', 300).then((text) => (document.title = say(text)))`),
  late: form('', `<script>api('', 300).then(() => (go.onclick = () => say('Saved')))</script>`),
  lazy: form('', `<script>onload = () => setTimeout(() => import('/lazy.js'), 100)</script>`),
  'lazy.js': `api('', 200).then(() => (go.onclick = () => say('Saved')))`,
  // It replaces its button just after each of the first two searches for it.
  redraws: form(
    `say('Saved')`,
    `<script>let redraws = 2;
    for (const name of ['querySelector', 'querySelectorAll']) {
      const search = document[name].bind(document);
      document[name] = (css) => {
        if (css === '#go' && redraws-- > 0) setTimeout(() => (go.outerHTML = go.outerHTML));
        return search(css);
      };
    }</script>`,
  ),
  filled: `<input id="field"><script>api('Old', 300).then((text) => (field.value = text))</script>`,
  refused: form(
    `api('Refused', 1000).then((text) => Object.assign(error, { textContent: text, hidden: false }))`,
    '<p id="error" hidden></p>',
  ),
  toast: form(`api('Saved', 100).then(say).then(() => setTimeout(() => say(''), 4000))`),
  // The press is long and the shortcut has expired if their timers are waited out.
  gestures: form(
    '',
    `<script>let timer, keys = '';
    const soon = (then) => (clearTimeout(timer), (timer = setTimeout(then, 4000)));
    onmousedown = () => soon(() => say('Long'));
    onmouseup = () => (clearTimeout(timer), out.textContent || say('Short'));
    onkeydown = ({ key }) => ((keys += key) === 'gi' ? (clearTimeout(timer), say('Issues')) : soon(() => (keys = '')));
    </script>`,
  ),
  copies: form(`say('Copied'); setTimeout(() => say('Copy'), 2900)`),
  undoes: form(
    `undo.hidden = false; window.deleting = setTimeout(() => api('Deleted', 1).then(say), 4900)`,
    `<button id="undo" hidden onclick="clearTimeout(deleting); out.textContent ||= 'Kept'">Undo</button>`,
  ),
  disables: form(`go.disabled = true; api('Saved', 4000).then(() => (go.disabled = false))`),
  moves: form(`api('', 1000).then(() => history.pushState({}, '', '/moved'))`),
  spinner: form(`say('Loading'); api('spinner', 'never')`),
  mocked: form(`say('Loading'); api('Real', 1).then(say)`),
  polls: form(`api('Saved', 100).then(say)`, `<script>fetch('/api/never/updates')</script>`),
  asks: form(`confirm('Sure?') && api('Deleted', 300).then(say)`),
  alerts: form(`setTimeout(() => alert('Done'), 1000)`),
  timed: form(`setTimeout(() => say('Rang'), 900)`),
  slowTimer: form(`setTimeout(() => say('Rang'), 5500)`),
  opens: form(`window.open('/late')`),
  framed: '<iframe src="/save"></iframe>',
  foreign: `<iframe></iframe><script>document.querySelector('iframe').src = origin.replace('127.0.0.1', 'localhost') + '/save'</script>`,
  signIn: form(`api('Ada', 300).then((name) => (localStorage.user = name))`),
  home: `<p id="out"></p><script>api(localStorage.user, 200).then(say)</script>`,
  angular: `<script src="/angular.js"></script><div ng-app="app" ng-controller="Main">
    <button id="go" ng-click="slow()">Go</button><button id="outside" ng-click="outside()">Outside</button>
    <p id="text">{{text}}</p><p id="out"></p></div>
    <script>angular.module('app', []).controller('Main', function ($scope, $timeout) {
      $scope.slow = () => $timeout(() => ($scope.text = 'Done'), 5500);
      $scope.outside = () => api('Saved', 300).then(say);
    })</script>`,
};
