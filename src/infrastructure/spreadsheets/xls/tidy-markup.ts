// The library reads XML and web pages by patterns, which only markup of one plain shape fits.
import { DomUtils, parseDocument } from 'htmlparser2';

type Element = ReturnType<typeof DomUtils.getElementsByTagName>[number];

const ESCAPES: Partial<Record<string, string>> = {
  '<': '&lt;',
  '>': '&gt;',
  '&': '&amp;',
  '"': '&quot;',
};

const TABLE_PART = /^t(able|head|body|foot|r|d|h)$/;

export function tidyMarkup(markup: string): string {
  const isWorkbook = /<(\w+:)?Workbook\b/.test(markup);
  return withoutEntities(isWorkbook ? withoutCdata(markup) : tablesOf(markup));
}

function withoutCdata(xml: string): string {
  return xml.replace(/<!\[CDATA\[(.*?)\]\]>/gs, (_, text: string) =>
    text.replace(/[<>&]/g, (sign) => ESCAPES[sign] ?? sign),
  );
}

/** The page's tables, with every tag closed, and none inside another. */
function tablesOf(html: string): string {
  const page = parseDocument(html, { recognizeSelfClosing: true });
  const tables = outermost('table', page).flatMap(withData);

  for (const { children } of tables) {
    for (const inner of DomUtils.getElementsByTagName('table', children)) flatten(inner);
  }
  return `<html>${DomUtils.getOuterHTML(tables, { encodeEntities: 'utf8' })}</html>`;
}

/** A table that holds a longer one only lays the page out. */
function withData(table: Element): Element[] {
  const inner = outermost('table', table).flatMap(withData);
  const rowsOf = (one: Element): number => outermost('tr', one).length;
  const rows = rowsOf(table);

  return inner.some((one) => rowsOf(one) > rows) ? inner : [table];
}

/** Makes text of a table within a cell. */
function flatten(table: Element): void {
  for (const part of DomUtils.findAll(({ name }) => TABLE_PART.test(name), [table])) {
    part.name = 'span';
    DomUtils.appendChild(part, parseDocument(' ').children[0] as Element);
  }
}

function outermost(name: string, { children }: Pick<Element, 'children'>): Element[] {
  return children
    .filter((child): child is Element => 'attribs' in child)
    .flatMap((child) => (child.name === name ? [child] : outermost(name, child)));
}

/** The library knows only those that stand for a part of the markup. */
function withoutEntities(markup: string): string {
  return markup.replace(/&#?\w{1,32};/g, (entity) => {
    const text = DomUtils.textContent(parseDocument(entity));
    return ESCAPES[text] ?? text;
  });
}
