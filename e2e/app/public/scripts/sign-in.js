const form = document.querySelector('#sign-in');
const failure = form.querySelector('.error');

form.addEventListener('submit', async (event) => {
  event.preventDefault();
  failure.hidden = true;
  try {
    await window.request('POST', '/api/session', Object.fromEntries(new FormData(form)));
    location.assign('/welcome');
  } catch (error) {
    failure.textContent = error.message;
    failure.hidden = false;
  }
});
