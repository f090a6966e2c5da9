import { HttpError, json, wholeNumber, type Routes } from '../http/route.ts';
import { parseNewUser } from '../new-user.ts';
import { addUsers, findUser, listUsers, ORDERS, type Order } from '../storage/users.ts';

export const userRoutes: Routes = {
  async 'GET /api/users'({ query }, context) {
    const sort = query.get('sort') ?? 'name';
    if (!Object.hasOwn(ORDERS, sort)) throw new HttpError(400, '"sort" must be name or joined.');
    const found = await listUsers(context.database, {
      page: wholeNumber(query, 'page', 1),
      size: wholeNumber(query, 'size', 10),
      sort: sort as Order,
    });
    await context.pause('rows');
    return json(found);
  },

  async 'GET /api/user'({ query }, context) {
    const user = await findUser(context.database, wholeNumber(query, 'id'));
    if (!user) throw new HttpError(404, 'There is no such user.');
    await context.pause('rows');
    return json(user);
  },

  /** Answers first. The row lands later, and the mail later still. */
  async 'POST /api/users'({ body }, context) {
    const user = await parseNewUser(context.database, body);
    context.background.run(async () => {
      await context.pause('write');
      await addUsers(context.database, [user]);
      await context.pause('mail');
      context.mails.push({
        to: user.email,
        subject: 'Welcome to Roster',
        body: `Hello ${user.name}, your account is ready.`,
      });
    });
    return json(user, 202);
  },
};
