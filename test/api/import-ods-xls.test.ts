import * as xlsx from '@e965/xlsx';
import { expect, test } from 'vitest';
import { useImporters } from '../support/importer.js';
import { zip } from '../support/workbook.js';

const newImporter = useImporters();

const STYLES = `<office:automatic-styles>
  <number:date-style style:name="N1"><number:month/><number:text>/</number:text><number:year/></number:date-style>
  <number:text-style style:name="N2"><style:map style:apply-style-name="N1"/></number:text-style>
  <style:style style:name="month" style:family="table-cell" style:data-style-name="N2"/>
  <style:style style:name="off" style:family="table"><style:table-properties table:display="false"/></style:style>
</office:automatic-styles>`;

const text = (content: string, attributes = '') =>
  `<table:table-cell office:value-type="string" ${attributes}><text:p>${content}</text:p></table:table-cell>`;
const date = (day: string) =>
  `<table:table-cell office:value-type="date" office:date-value="${day}"/>`;
const row = (cells: string, count = 1) =>
  `<table:table-row table:number-rows-repeated="${count}">${cells}</table:table-row>`;
const HEADER = row(text('Name') + text('Expiry'));

const ods = (tables: string, parts = {}) =>
  zip({
    'content.xml': `<office:document-content>${STYLES}<office:body><office:spreadsheet>${tables}</office:spreadsheet></office:body></office:document-content>`,
    ...parts,
  });

test("an .ods file is read with its columns' formats, its repeats and its merges, and without hidden sheets", async () => {
  const { owner } = await newImporter();
  const comment = '<office:annotation><text:p>Ask first</text:p></office:annotation>';
  const file = ods(`
    <table:table table:name="Old" table:style-name="off">${HEADER}${row(text('Salt') + date('2041-01-01'))}</table:table>
    <table:table table:name="Stock">
      <table:table-column/><table:table-column table:default-cell-style-name="month"/>
      ${HEADER}
      ${row(text('Oat<text:s text:c="2"/><text:span>milk</text:span>').replace('<text:p>', `${comment}<text:p>`) + date('2041-03-01'), 2)}
      ${row(text('Tea', 'table:number-rows-spanned="2"') + date('2041-04-10'))}
      ${row(`<table:covered-table-cell/>${date('2041-05-10')}`)}
      ${row('<table:table-cell table:number-columns-repeated="16384"/>', 1_048_571)}
    </table:table>`);

  expect(await owner.preview(file)).toEqual([
    ['Oat  milk', '2041-03-31'],
    ['Oat  milk', '2041-03-31'],
    ['Tea', '2041-04-10'],
    ['Tea', '2041-05-10'],
  ]);
});

test('an .ods file that is locked, or repeats a cell without end, is refused with the cause', async () => {
  const { owner } = await newImporter();
  const endless = row(text('x', 'table:number-columns-repeated="1000"'), 1_000_000);
  const locked = { 'META-INF/manifest.xml': '<m:manifest><m:encryption-data/></m:manifest>' };

  expect(
    (await owner.refusal(ods(`<table:table>${HEADER}${endless}</table:table>`))).file,
  ).toContain('too much');
  expect((await owner.refusal(ods('', locked))).file).toContain('password');
});

test('the other files that systems save as .xls are read, with their text as text', async () => {
  const { owner } = await newImporter();
  const sheet = xlsx.utils.aoa_to_sheet([
    ['Name', 'Expiry'],
    ['007', '04/05/2041'],
  ]);
  const book = xlsx.utils.book_new(sheet, 'Stock');

  for (const bookType of ['biff2', 'biff5', 'xlml', 'html'] as const) {
    const file = xlsx.write(book, { bookType, type: 'buffer' });

    expect
      .soft((await owner.dryRun(file, { dateOrder: 'dmy' })).rows, bookType)
      .toEqual([['007', '2041-05-04']]);
  }
});

test("a web page's entities are read as their characters, once", async () => {
  const { owner } = await newImporter();
  const file =
    '<table><tr><td>Name</td><td>Expiry</td></tr><tr><td>M&uuml;sli &#38; Bob&#39;s &#60;b></td><td>2041-04</td></tr></table>';

  expect(await owner.preview(file)).toEqual([["Müsli & Bob's <b>", '2041-04-30']]);
});

test('a web page loses no row and shifts no column, however its tables are written', async () => {
  const { owner } = await newImporter();
  const head = '<tr><th>Name<th>Note<th>Expiry';
  const table = `<table>${head}<tr><td>Tea<td><table><tr><td>a<td>b</table><td>2041-04<tr><td>Oats<td/><td>2041-05</table>`;
  const xml = xlsx.write(
    xlsx.utils.book_new(
      xlsx.utils.aoa_to_sheet([
        ['Name', 'Expiry'],
        ['Tea', '2041-04'],
        ['Oats', '2041-05'],
      ]),
      'Stock',
    ),
    { bookType: 'xlml', type: 'string' },
  );

  for (const file of [
    table,
    `<?xml version="1.0"?><html><body><table><tr><td>Menu</td><td>${table}</td></tr></table></body></html>`,
    xml.replace('>Tea<', '><![CDATA[Tea]]><'),
  ]) {
    expect.soft(await owner.preview(file), file).toEqual([
      ['Tea', '2041-04-30'],
      ['Oats', '2041-05-31'],
    ]);
  }
});
