// Runs the app alone, to look at it in a browser.
import { startApp } from './app.ts';
import { ADMIN } from './routes/session.ts';

void startApp({ seed: process.env.DEMO_SEED }).then((app) => {
  console.log(`Open ${app.url} and sign in as ${ADMIN.email} with the password ${ADMIN.password}`);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void app.close());
});
