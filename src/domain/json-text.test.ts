import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseJsonText } from './json-text.ts';
import { parseStatement } from './statement.ts';

it.each([
  ['{\n "a": 1,\n "b": oops\n}', 'line 3 column 7'],
  ['{\n "a": 1\n "b": 2\n}', 'line 3 column 2'],
  ['[\n 1,\n]', 'line 3 column 1'],
  ['{"a": {"b": []},\n \'c\': 1}', 'line 2 column 2'],
  ['{\n "a": "x\ny"}', 'line 2 column 7'],
  ['{\n "a": [1, 2\n', 'line 2 column 12'],
  ['{}\n{}', 'line 2 column 1'],
])('names the place where %j goes wrong, and quotes none of it', (text, place) => {
  expect(() => parseJsonText(text)).toThrow(`The file is not valid JSON (${place}).`);
});

it('finds no fault before the one that was added', () => {
  const property = fc.property(fc.jsonValue(), (value) => {
    const text = JSON.stringify([value], null, 1);
    const line = text.split('\n').length + 1;
    expect(() => parseJsonText(`${text}\n?`)).toThrow(`line ${line} column 1`);
  });
  fc.assert(property, { seed: 1 });
});

it('says that a version is a number', () => {
  expect(() => parseStatement({ version: '1' })).toThrow('version must be a number');
});
