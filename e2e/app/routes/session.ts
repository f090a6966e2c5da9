import type { Context } from '../context.ts';
import { HttpError, json, type Request, type Route, type Routes } from '../http/route.ts';
import { createSession, touchSession } from '../storage/sessions.ts';

export const ADMIN = { email: 'admin@example.com', password: 'demo' };
export const SESSION_COOKIE = 'session';

export const sessionRoutes: Routes = {
  async 'POST /api/session'({ body }, context) {
    const { email, password } = (body ?? {}) as Record<string, unknown>;
    await context.pause('signIn');
    if (email !== ADMIN.email || password !== ADMIN.password) {
      throw new HttpError(401, 'Wrong email or password.');
    }
    const token = await createSession(context.database);
    const cookie = `${SESSION_COOKIE}=${token}; Path=/; HttpOnly; SameSite=Lax`;
    return json({ email }, 201, { 'set-cookie': cookie });
  },
};

export function isSignedIn({ cookies }: Request, { database }: Context): Promise<boolean> {
  return touchSession(database, cookies.get(SESSION_COOKIE) ?? '');
}

export function signedInOnly(routes: Routes): Routes {
  return Object.fromEntries(Object.entries(routes).map(([key, route]) => [key, guard(route)]));
}

function guard(route: Route): Route {
  return async (request, context) => {
    if (!(await isSignedIn(request, context))) throw new HttpError(401, 'Sign in first.');
    return route(request, context);
  };
}
