import {
  Uint8ArrayReader,
  Uint8ArrayWriter,
  ZipWriter,
} from '@zip.js/zip.js/lib/zip-core-native.js';
import { describe, expect, it } from 'vitest';
import { mt940 } from '../../../../tests/support/export-files.ts';
import { importFiles } from '../index.ts';
import { MAX_IMPORT_BYTES } from '../limits.ts';

async function zip(files, options) {
  const writer = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false, ...options });
  for (const [name, content] of Object.entries(files)) {
    await writer.add(name, new Uint8ArrayReader(new Uint8Array(Buffer.from(content))));
  }
  return Buffer.from(await writer.close());
}

function workbook(...sheets) {
  const each = (write) => sheets.map((_, i) => write(i + 1)).join('');
  const types = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  return zip({
    'xl/workbook.xml': `<workbook xmlns:r="${types}"><sheets>${each((n) => `<sheet name="S${n}" sheetId="${n}" r:id="r${n}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="s" Type="${types}/styles" Target="styles.xml"/>${each((n) => `<Relationship Id="r${n}" Type="${types}/worksheet" Target="worksheets/sheet${n}.xml"/>`)}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      sheets.map((rows, i) => [
        `xl/worksheets/sheet${i + 1}.xml`,
        `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
      ]),
    ),
  });
}
const text = (place, value) => `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
const HEADER = `<row r="1">${text('A1', 'Date')}${text('B1', 'Amount')}</row>`;
const row = (n, amount) =>
  `<row r="${n}"><c r="A${n}" s="1"><v>46083.75</v></c><c r="B${n}"><v>${amount}</v></c></row>`;

const open = async (bytes, options) =>
  importFiles([{ name: 'export', bytes: await bytes }], options);
const MARCH = mt940({ from: '2026-03-01', to: '2026-03-31', opening: '100.00', closing: '90.00' }, [
  { date: '2026-03-09', amount: '-10.00', text: 'Shop' },
]);

describe('an archive', () => {
  it('gives its statements, and says what else it held', async () => {
    const { statement, notes } = await open(
      zip({
        'a/march.sta': MARCH,
        'march.pdf': '%PDF-1.7',
        'readme.txt': 'Hello',
        '__MACOSX/._march': 'x',
      }),
    );
    expect(statement.balance).toBe('9000');
    expect(notes.map(({ text }) => text)).toEqual([
      expect.stringMatching(/march.pdf/),
      expect.stringMatching(/readme.txt/),
    ]);
  });

  it.each([
    [/This is a PDF\. Export/, () => zip({ 'march.pdf': '%PDF-1.7' })],
    [
      /In file 2 \(b.sta\): Line 3/,
      () => zip({ 'a.sta': MARCH, 'b.sta': MARCH.replace('EUR100', 'EURx') }),
    ],
    [/2 accounts/, () => zip({ 'a.sta': MARCH, 'b.sta': MARCH.replace('202051', '777777') })],
    [/has a password/, () => zip({ 'a.sta': MARCH }, { password: 'x' })],
    [/not XLSX/, () => zip({ mimetype: 'application/vnd.oasis.opendocument.spreadsheet' })],
    [/damaged/, async () => (await zip({ 'a.sta': MARCH })).subarray(0, 90)],
    [
      /damaged/,
      async () =>
        Buffer.from(
          (await zip({ 'a.sta': MARCH }, { level: 0 })).toString('latin1').replace('Shop', 'Shoe'),
          'latin1',
        ),
    ],
    [/no booked entries/, () => zip({})],
  ])('is refused with %s', (message, make) => expect(open(make())).rejects.toThrow(message));

  it('is refused past the limit, whether it owns up to its size or not', async () => {
    const bytes = await zip({ 'a.csv': 'x'.repeat(100_000) });
    const sizeAt = bytes.lastIndexOf('PK\x01\x02') + 24;
    bytes.writeUInt32LE(MAX_IMPORT_BYTES + 1, sizeAt);
    await expect(open(bytes)).rejects.toThrow('more than 128 MiB once unpacked');
    bytes.writeUInt32LE(1000, sizeAt);
    await expect(open(bytes)).rejects.toThrow('damaged');
  });
});

describe('a workbook', () => {
  const options = { currency: 'KWD', openingBalance: '0' };

  it('gives its dates and its numbers exactly, from the sheet that has entries', async () => {
    const cover = `<row r="1">${text('A1', 'Statement')}</row>`;
    const rows = HEADER + row(2, '-12.300000000000001') + row(4, '-1.234') + row(5, '-1.5E3');
    const { statement } = await open(workbook(cover, rows), options);
    expect(statement.transactions).toMatchObject(
      ['-12300', '-1234', '-1500000'].map((amount) => ({ timestamp: '2026-03-02', amount })),
    );
  });

  it('may lie in an archive, and names the row of a fault', async () => {
    const faulty = `${HEADER}${row(2, -1)}<row r="7">${text('A7', '2026-03-02')}${text('B7', 'n/a')}</row>`;
    await expect(open(zip({ 'a.xlsx': await workbook(faulty) }), options)).rejects.toThrow(
      /Line 7: "n\/a"/,
    );
  });

  it.each([
    ['256 columns', `<row r="2">${text('XFD2', 'x')}</row>`],
    ['2000000 lines', '<row r="999999999"/>'],
    ['10000000 cells', `<row r="900000">${text('IV900000', 'x')}</row>`],
  ])('is refused where one far cell would make it more than %s', (limit, far) =>
    expect(open(workbook(HEADER + far))).rejects.toThrow(limit),
  );
});
