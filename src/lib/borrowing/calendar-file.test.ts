import { expect, test } from 'vitest';
import { calendarFile } from './calendar-file.ts';

test('times are in UTC, text is escaped, and lines fold at 75 bytes between characters', () => {
  const title = `1\u202f000,5 MINA; ${'€'.repeat(40)}`;
  const due = { id: 'a', dueMs: Date.UTC(2027, 2, 21, 9, 30), title, note: 'a\nb', link: 'l' };
  const text = calendarFile([due], 0);

  expect(Math.max(...text.split('\r\n').map((line) => Buffer.byteLength(line)))).toBeLessThan(76);
  expect(text.replaceAll('\r\n ', '').split('\r\n')).toEqual(
    expect.arrayContaining([
      'DTSTART:20270321T093000Z',
      `SUMMARY:1\u202f000\\,5 MINA\\; ${'€'.repeat(40)}`,
      'DESCRIPTION:a\\nb',
    ]),
  );
});
