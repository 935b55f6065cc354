// Excel's "XML Spreadsheet 2003", which many terminal systems export under the name .xls.
import {
  type Merge,
  fillMerges,
  type Row,
  type Sheet,
  TABLE_LIMITS,
  TableBudget,
  toRow,
} from './sheet';
import type { XmlElement } from './xml';

function named({ children }: XmlElement, name: string): XmlElement[] {
  return children.filter((child) => child.name === name);
}

export function isXmlWorkbook(root: XmlElement): boolean {
  return root.name === 'Workbook' && named(root, 'Worksheet').length > 0;
}

export function readXmlWorkbook(root: XmlElement): Sheet[] {
  const struckStyles = new Set(
    named(root, 'Styles')
      .flatMap(({ children }) => children)
      .filter((style) => named(style, 'Font').some((font) => font.attributes.StrikeThrough === '1'))
      .map(({ attributes }) => attributes.ID),
  );
  const budget = new TableBudget();
  return named(root, 'Worksheet').map((sheet) => {
    const merges: Merge[] = [];
    let number = 0;
    const lines = named(sheet, 'Table').flatMap((table) => named(table, 'Row'));
    const rows = lines.flatMap((line): Row | [] => {
      number = Number(line.attributes.Index) || number + 1;
      const cells: Row['cells'] = [];
      const struck: number[] = [];
      let column = 0;
      for (const cell of named(line, 'Cell')) {
        const {
          Index,
          MergeAcross,
          MergeDown,
          StyleID = line.attributes.StyleID,
        } = cell.attributes;
        column = Math.min(Number(Index) >= 1 ? Number(Index) - 1 : column, TABLE_LIMITS.columns);
        const [data] = named(cell, 'Data');
        if (data) cells[column] = valueOf(data);
        if (StyleID && struckStyles.has(StyleID)) struck.push(column);
        if (Number(MergeDown) > 0)
          merges.push({ column, from: number, to: number + Number(MergeDown) });
        column += 1 + (Number(MergeAcross) || 0);
      }
      budget.addRow(cells.length);
      return toRow(number, cells, { isHidden: line.attributes.Hidden === '1', struck }) ?? [];
    });
    const hidden = named(sheet, 'WorksheetOptions').some((options) =>
      named(options, 'Visible').some(({ text }) => /hidden/i.test(text)),
    );
    return { name: sheet.attributes.Name, hidden, rows: fillMerges(rows, merges, budget) };
  });
}

function valueOf(data: XmlElement): Row['cells'][number] {
  const textOf = ({ text, children }: XmlElement): string => text + children.map(textOf).join('');
  const text = textOf(data);
  if (data.attributes.Type === 'Number' && text && Number.isFinite(Number(text)))
    return Number(text);
  // A time of day is written with the day before the calendar's first.
  return data.attributes.Type === 'DateTime' ? text.replace(/^1899-12-3\dT/, '') : text;
}
