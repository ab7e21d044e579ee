import { describe, expect, it } from 'vitest';
import { Refusal } from '../../src/api/server/outcome.js';
import { checkHost, checkToken } from '../../src/serve/author/guard.js';

/** The requests are never sent. */
function statusOf(check, host, headers) {
  try {
    check(new Request(`http://${host}/fhir/Bundle`, { headers }));
    return 200;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return error.status;
  }
}

describe('the token', () => {
  const check = (request) => checkToken(request, 'open sesame');

  it.each([
    ['Bearer open sesame', 200],
    ['bearer   open sesame', 200],
    ['Bearer open', 401],
    ['Bearer open sesame!', 401],
    ['Bearer Open Sesame', 401],
    ['Basic open sesame', 401],
    ['NotBearer open sesame', 401],
    ['open sesame', 401],
    ['Bearer', 401],
  ])('in "%s" gives %i', (authorization, status) =>
    expect(statusOf(check, 'localhost', { authorization })).toBe(status),
  );

  it('is asked for when there is none', () =>
    expect(() => check(new Request('http://localhost/'))).toThrow(
      expect.objectContaining({ status: 401, headers: { 'www-authenticate': 'Bearer' } }),
    ));
});

it.each([
  ['localhost:8080', '', 200],
  ['127.0.0.1', '', 200],
  ['[::1]:8080', '', 200],
  ['authors.example', '', 200],
  ['other.example', '', 403],
  ['localhost.example', '', 403],
  ['localhost:8080', 'http://localhost:8080', 200],
  ['authors.example', 'https://authors.example', 200],
  ['localhost:8080', 'http://localhost:8081', 403],
  ['localhost', 'localhttp://host', 403],
  ['localhost', 'null', 403],
])('the host %s with the origin "%s" gives %i', (host, origin, status) =>
  expect(statusOf((request) => checkHost(request, ['Authors.Example']), host, origin ? { origin } : {})).toBe(status),
);
