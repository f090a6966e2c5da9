import { expect, it } from 'vitest';
import { subjectOf } from './subjects.ts';

it.each<[string, unknown, string, unknown]>([
  ['/user', undefined, '/teams', undefined],
  ['/graphql', '{"query":"user"}', '/graphql', '{"query":"teams"}'],
  ['/ajax', new URLSearchParams({ do: 'user' }), '/ajax', new URLSearchParams({ do: 'teams' })],
  ['/rpc', new Uint8Array(4), '/rpc', new ArrayBuffer(5)],
])('tells %s with %o from %s with %o', (url, body, otherUrl, otherBody) => {
  expect(subjectOf(url, body)).not.toBe(subjectOf(otherUrl, otherBody));
});

it('takes the rounds of a poller for the same, whatever their ids and query strings', () => {
  expect(subjectOf('/jobs/7?t=abc', '{"id":"9f1c-ab"}')).toBe(
    subjectOf('/jobs/12?t=xyz', '{"id":"c0de-ff"}'),
  );
});
