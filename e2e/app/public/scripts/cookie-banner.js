const banner = document.querySelector('#cookie-banner');

function showUnlessGiven({ given }) {
  banner.hidden = given;
}

window.request('GET', '/api/consent').then(showUnlessGiven);

banner.querySelector('button').addEventListener('click', () => {
  window.request('POST', '/api/consent').then(showUnlessGiven);
});
