import { tableLines } from '../../src/cli/table';
import { jsonText, plain } from '../../src/cli/terminal-text';

describe('text for a terminal', () => {
  const hostile = 'A\x1b[2J\r\n\x9b\u202eB';

  it('spells out controls and reordering marks, and keeps other scripts', () => {
    expect(plain(hostile)).toBe('A\\u001b[2J\\u000d\\u000a\\u009b\\u202eB');
    expect(plain('Mærsk 洋山')).toBe('Mærsk 洋山');
  });

  it('prints JSON that holds no control, yet reads back unchanged', () => {
    const text = jsonText({ name: hostile });
    expect(text).toMatch(/^[ -~\n]*$/);
    expect(JSON.parse(text)).toEqual({ name: hostile });
  });

  it('aligns a table by the width that characters take', () => {
    const lines = tableLines<[string, string]>(
      [
        { heading: 'Name', cell: ([name]) => name },
        { heading: 'Cost', cell: ([, cost]) => cost, align: 'right' },
      ],
      [
        ['洋山港', '5'],
        ['Tern', '120'],
      ],
    );
    expect(lines).toEqual(['Name    Cost', '洋山港     5', 'Tern     120']);
  });
});
