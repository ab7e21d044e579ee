import { describe, expect, it } from 'vitest';
import { covering, relating } from '../support/products.js';
import { storiesWith } from './stories.js';

const velo = { name: 'Velo 5 mg', packs: [1] };
const text = (version, more, product = velo) => covering(product, { version, date: `2025-0${version}-01`, ...more });
const bare = { name: velo.name, id: null };
const [one, two, es] = [text('1'), text('2'), text('1', { language: 'es' })];
const other = text('1', { id: 'other' }, { name: 'Other 1 g' });
const draft = text('2', { status: 'preliminary', ...relating('replaces', one) });
const sketch = text('4', { status: 'preliminary', ...relating('derived-from', one) });
const doubt = text('5', { status: 'preliminary', ...relating('retracts', one) });
/** Only a link can make it a version of the others. */
const sold = (type, target, more) =>
  text('3', { holder: 'Beta', id: 'sold', ...relating(type, target), ...more }, bare);
const error = { status: 'entered-in-error' };
const unnamed = { composition: { identifier: undefined } };
const reused = (version, more) =>
  text(version, { composition: { identifier: one.entry[0].resource.identifier }, ...more });

const play = await storiesWith({
  one,
  two,
  es,
  other,
  draft,
  sketch,
  doubt,
  three: text('3'),
  edit: text('1', { html: 'Edited' }),
  smpc: text('1', { kind: 'smpc' }),
  back: text('1', { id: 'back', ...relating('replaces', two) }),
  sold: sold('replaces', one),
  derived: sold('derived-from', one),
  viaDraft: sold('replaces', draft),
  viaSketch: sold('replaces', sketch),
  viaDoubt: sold('replaces', doubt),
  fromDraft: sold('derived-from', draft),
  stranger: text('2', { id: 'stranger', ...relating('replaces', one) }, { name: 'Nova 9 mg' }),
  fromOther: text('2', relating('derived-from', other)),
  esNext: text('2', { language: 'es', ...relating('replaces', one) }),
  irish: text('2', { language: 'en-IE', ...relating('replaces', one) }),
  irishCopy: text('2', { language: 'en-IE', ...relating('derived-from', one) }),
  end: text('3', { status: 'deprecated', ...relating('retracts', one) }),
  endDraft: text('3', { status: 'deprecated', ...relating('retracts', draft) }),
  endOther: text('3', { status: 'deprecated', ...relating('retracts', other) }),
  errorEnd: text('3', { ...error, ...relating('retracts', one) }),
  errorNext: text('3', { ...error, ...relating('replaces', one) }),
  mend: text('3', relating('retracts', one)),
  last: text('3', { status: 'deprecated' }),
  old: text('1', { status: 'deprecated' }),
  error: text('1', error),
  reused: reused('2'),
  reusedError: reused('2', error),
  reusedNext: reused('3', relating('replaces', one)),
  plain: text('1', unnamed),
  plainTwo: text('2', unnamed),
  plainError: text('1', { ...unnamed, ...error, html: 'Wrong' }),
  alpha: text('1', { id: 'alpha' }, bare),
  alphaTwo: text('2', { id: 'renumbered' }, bare),
  beta: text('1', { id: 'beta', holder: 'Beta' }, bare),
  anyone: text('2', { id: 'anyone', holder: 'Unknown' }, bare),
  greek: text('1', { language: 'el' }, { name: 'Βέλο 5 mg', id: null }),
  otherEs: text('1', { language: 'es' }, { name: 'Nova 5 mg', id: null }),
  strongEs: text('1', { language: 'es' }, { name: 'Velo 10 mg', id: null }),
  codedEs: text('1', { language: 'es', id: 'es' }, { name: 'Velo 5 mg comprimidos', id: null, packs: [1] }),
});

describe('versions', () => {
  it.each([
    ['one two three', 'one superseded > two superseded > three current'],
    ['one edit', 'edit current + one current'],
    ['one; one edit', 'one superseded > edit current'],
    ['two back', 'two superseded > back current'],
    ['one sold', 'one superseded > sold current'],
    ['one derived', 'derived current | one current'],
    ['one draft viaDraft', 'one superseded > viaDraft current | draft withheld'],
    ['one draft fromDraft', 'fromDraft current | one current | draft withheld'],
    ['one sketch viaSketch', 'one current | viaSketch current | sketch withheld'],
    ['one doubt viaDoubt', 'one current | viaDoubt current | doubt withheld'],
    ['one stranger', 'one current | stranger current | stranger: missing-version'],
    ['other fromOther', 'fromOther current | other current'],
    ['fromOther', 'fromOther current | fromOther: missing-version'],
    ['draft', 'draft withheld'],
    ['one esNext', 'esNext current + one current | esNext: missing-version'],
    ['one irish', 'one superseded > irish current'],
    ['one irishCopy', 'irishCopy current + one current'],
    ['one two end', 'one withdrawn > two current > end withdrawn'],
    ['one end', 'one withdrawn > end withdrawn'],
    ['one draft endDraft', 'one current > endDraft withdrawn | draft withheld'],
    ['one other endOther', 'one current > endOther withdrawn | other current | endOther: missing-version'],
    ['one errorEnd', 'one withdrawn | errorEnd withheld'],
    ['errorEnd', 'errorEnd withheld | errorEnd: missing-version'],
    ['errorNext', 'errorNext withheld'],
    ['one errorNext', 'one current | errorNext withheld'],
    ['one two mend', 'one withdrawn > two superseded > mend current'],
    ['one last', 'one superseded > last withdrawn'],
    ['old last', 'old withdrawn > last withdrawn'],
    ['old two', 'old superseded > two current'],
    ['one old', 'one superseded > old withdrawn'],
    ['one two es error', 'es current + one withdrawn > two current | error withheld'],
    ['one reused reusedError', 'one superseded > reused withdrawn | reusedError withheld'],
    ['one reused reusedNext', 'one superseded > reused superseded > reusedNext current'],
    ['plain plainTwo plainError', 'plain withdrawn > plainTwo current | plainError withheld'],
    ['a=one b=one', 'one current | one duplicate'],
    ['a=alpha; a=alphaTwo', 'alpha superseded > alphaTwo current'],
    ['a=alpha; a=alpha b=alphaTwo', 'alpha current + alphaTwo current'],
  ])('in "%s" are: %s', (story, outcome, ...settings) => expect(play(story, ...settings).outcome).toBe(outcome));
});

describe('medicines', () => {
  it.each([
    ['one es smpc other', 'es current + one current + smpc current | other current'],
    ['alpha beta', 'alpha current | beta current'],
    ['alpha anyone', 'alpha current + anyone current'],
    ['alpha beta anyone', 'alpha current | anyone current | beta current'],
    ['one greek', 'greek current + one current'],
    ['one otherEs', 'one current | otherEs current'],
    ['one strongEs', 'one current | strongEs current'],
    ['one codedEs', 'codedEs current + one current'],
    ['one greek otherEs', 'greek current | one current | otherEs current'],
  ])('in "%s" are: %s', (story, outcome, ...settings) => expect(play(story, ...settings).outcome).toBe(outcome));
});

describe('with a setting', () => {
  const named = { names: { a: 'Given' } };
  it.each([
    ['alpha beta', 'beta superseded > alpha current', { versions: [['beta', './alpha']] }],
    ['one two three', 'three superseded > two superseded > one current', { versions: [['three', 'two', 'one']] }],
    ['one es', 'es current + one current | setting versions.0', { versions: [['one', 'es']] }],
    ['one', 'one current | setting versions.0.1', { versions: [['one', 'absent']] }],
    [
      'one two',
      'one current | two current | setting separate.0',
      { versions: [['one', 'two']], separate: [['one', 'two']] },
    ],
    ['one two three', 'one current | three current | two current', { separate: [['one', 'two#0']] }],
    ['one es', 'es current | one current', { separate: [['one', 'es']] }],
    ['one sold', 'one current | sold current', { separate: [['one', 'sold']] }],
    ['one stranger', 'one superseded > stranger current', { versions: [['one', 'stranger']] }],
    ['one other', 'one current + other current', { medicines: [{ documents: ['one', 'other'] }] }],
    ['a=one b=other', 'one current Given | other current', named],
    ['a=one; b=one', 'one current Given', named],
    ['a=one; a=two', 'one superseded Given > two current Given', named],
    ['a=one; b=two', 'one superseded Given > two current Given', named],
    ['a=one; b=two; c=three', 'one superseded Given > two superseded Given > three current Given', named],
    ['a=one; a=other', 'one withdrawn removed Given | other current | a: removed | setting names.a', named],
    ['a=one; a=other b=one', 'one current Given | other current | setting names.a', named],
    ['a=one; a=other b=one', 'one current | other current Changed', named, { names: { a: 'Changed' } }],
    ['a=one; a=es', 'es current + one withdrawn removed Given | a: removed | setting names.a', named],
    ['a=alpha; a=alphaTwo', 'alpha superseded Given > alphaTwo current Given', named],
    ['a=one; a=sold', 'one superseded Given > sold current Given', named],
    ['a=one b=other; b=one a=other', 'one current Given | other current | setting names.a', named],
    [
      'a=one b=alpha; a=other b=alpha',
      'alpha current | one withdrawn removed | other current | a: removed',
      { separate: [['a', 'b']] },
    ],
    ['a=one b=two; b=one a=three', 'one current | two superseded > three current', { separate: [['a', 'b']] }],
    ['a=one b=two; a=three b=two', 'one superseded > three current | two current', { separate: [['a', 'b']] }],
    ['a=alpha b=beta; b=beta c=alpha', 'alpha superseded > beta current', { versions: [['a', 'b']] }],
  ])('"%s" gives: %s', (story, outcome, ...settings) => expect(play(story, ...settings).outcome).toBe(outcome));
});
