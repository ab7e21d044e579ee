import fc from 'fast-check';
import { expect, it } from 'vitest';
import { headingNumber } from '../../src/browser/beside/heading-number.js';
import { rowsOf } from '../../src/browser/beside/pairs.js';

it('reads the number of a heading, but not a quantity', () =>
  expect(['4.8 Effects', '3.How', '٢. تحذير', '30 tablets', 'Effects'].map(headingNumber)).toEqual([
    '4.8',
    '3',
    '2',
    undefined,
    undefined,
  ]));

const named = (left, right) =>
  rowsOf(left, right).map((row) => row.map((side) => side.map(({ name }) => name).join('+')).join('|'));

it('pairs by code before number, and never by place', () => {
  const left = [
    { name: 'a', code: 'x', number: '1' },
    { name: 'b', number: '2' },
    { name: 'c' },
    { name: 'd', code: 'y', number: '4' },
  ];
  const right = [
    { name: 'A', code: 'x', number: '2' },
    { name: 'B', number: '2' },
    { name: 'C' },
    { name: 'D', code: 'z', number: '4' },
  ];
  expect(named(left, right)).toEqual(['a|A', 'b|B', '|C', '|D', 'c|', 'd|']);
});

it('pairs a repeated number only under paired parents, and keeps plain subheadings with theirs', () => {
  const side = (names) => {
    const [one, two] = ['x', 'y'].map((code, place) => ({ name: names[place], code }));
    return [
      one,
      { name: names[2], number: '1', parent: one },
      two,
      { name: names[3], parent: two },
      { name: names[4], number: '1', parent: two },
    ];
  };
  expect(named(side('abcde'), side('ABCDE'))).toEqual(['a|A', 'c|C', 'b+d|B+D', 'e|E']);
});

it('shows every section exactly once', () => {
  const key = fc.constantFrom(undefined, '1', '2');
  const side = fc.array(fc.record({ code: key, number: key, up: fc.nat(3) })).map((parts) => {
    parts.forEach((part, place) => (part.parent = part.up ? parts[place - part.up] : undefined));
    return parts;
  });
  fc.assert(
    fc.property(side, side, (left, right) => {
      const rows = rowsOf(left, right);
      [left, right].forEach((parts, column) => {
        const places = rows.flatMap((row) => row[column]).map((part) => parts.indexOf(part));
        expect(places.sort((a, b) => a - b)).toEqual([...parts.keys()]);
      });
    }),
  );
});
