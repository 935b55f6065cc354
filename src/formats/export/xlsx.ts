import type { Blob } from 'node:buffer';
import type { Stream } from 'node:stream';
import writeXlsxFile, { type Cell, type Feature } from 'write-excel-file/node';
import {
  getOrderOfSiblings,
  insertElementMarkupAccordingToOrderOfSiblings,
  sanitizeTextContent,
} from 'write-excel-file/utility';
import { clockOf, localTime } from './local-time';
import type { Table } from './table';

const WIDTHS = { least: 9, most: 45 };

export interface Worksheet extends Table {
  name: string;
  /** Lines above the header. The first is the title. */
  above?: string[];
}

/** `pageHeader` is printed at the top of every page. */
export function writeXlsx(sheets: Worksheet[], pageHeader: string): Promise<Buffer> {
  return writeXlsxFile(
    sheets.map((sheet) => {
      const above = (sheet.above ?? []).map((line, at): Cell[] => [
        { type: String, value: printable(line), ...(at === 0 && { fontWeight: 'bold' }) },
      ]);
      const header = sheet.columns.map(({ heading }): Cell => ({
        value: heading,
        fontWeight: 'bold',
      }));
      return {
        sheet: sheet.name,
        data: [...above, header, ...bodyOf(sheet)],
        columns: widthsOf(sheet),
        stickyRowsCount: above.length + 1,
        orientation: 'landscape' as const,
      };
    }),
    { features: [withPageHeader(pageHeader)] },
  ).toBuffer();
}

function bodyOf({ columns, cells, timeZone }: Table): Cell[][] {
  const clock = clockOf(timeZone);
  return cells.map((row) =>
    row.map((cell, at): Cell => {
      if (typeof cell !== 'string')
        return cell === undefined ? null : { type: Number, value: cell };
      const time = columns[at].kind === 'time' ? localTime(cell, clock) : undefined;
      if (time && !time.isRepeated) {
        return { type: Date, value: new Date(time.wallClock), format: 'yyyy-mm-dd hh:mm' };
      }
      // The text format keeps "=SUM(A1)" text even when someone edits the cell.
      return { type: String, value: time?.text ?? printable(cell), format: '@' };
    }),
  );
}

function printable(text: string): string {
  return text.replace(/[\p{Cc}\ufffe\uffff]/gu, ' ');
}

function widthsOf({ columns, cells }: Table): { width: number }[] {
  return columns.map(({ heading, kind }, at) => {
    const texts = kind === 'time' ? ['2000-01-01 00:00'] : cells.map((row) => `${row[at] ?? ''}`);
    const longest = [heading, ...texts].reduce(
      (most, { length }) => Math.max(most, length + 2),
      WIDTHS.least,
    );
    return { width: Math.min(longest, WIDTHS.most) };
  });
}

function withPageHeader(text: string): Feature<Stream | Buffer | Blob> {
  const file = 'xl/worksheets/sheet{id}.xml';
  // In a header, an ampersand starts a code, and &L aligns left.
  const content = sanitizeTextContent(`&L${text.replaceAll('&', '&&')}`);
  const element = `<headerFooter><oddHeader>${content}</oddHeader></headerFooter>`;
  const order = getOrderOfSiblings(file, 'worksheet') ?? [];
  const transform = (xml: string): string =>
    insertElementMarkupAccordingToOrderOfSiblings(xml, element, order, 'worksheet');
  return { files: { transform: { [file]: { transform } } } };
}
