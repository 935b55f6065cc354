import { useApi } from '../api';

const api = useApi();
let terminalId: string;
beforeAll(async () => {
  ({ id: terminalId } = await api.load());
  await api.one(
    `mutation { updateTerminal(id: "${terminalId}", input: { unLocode: "ESBCN" }) { id } }`,
  );
});

const NO_TABLE = {
  'an empty file': '',
  'a PDF': '%PDF-1.7\n\0\0',
  'a broken workbook': 'PK\x03\x04',
};
const refusalOf = (operation: string, type: string, input: object) =>
  api.refusal(`mutation ($input: ${type}!) { ${operation}(input: $input) { __typename } }`, {
    input: { terminalId, ...input },
  });

describe.each([
  ['CallList', 'Vessel,ETA\nBriar,03/04/2026 10:00\n'],
  ['TideTable', 'Time,Height\n03/04/2026 10:00,1.5\n'],
])('a %s', (kind, doubtful) => {
  const upload = (verb: string, text: string) =>
    refusalOf(`${verb}${kind}`, `${kind}Input`, { base64: btoa(text) });

  test.each(Object.entries(NO_TABLE))('that is %s is refused by its argument', async (_, text) => {
    for (const verb of ['preview', 'import']) {
      expect(await upload(verb, text)).toMatchObject({
        code: 'BAD_INPUT',
        inputPath: 'input.base64',
        message: expect.stringMatching(/^The /),
      });
    }
  });

  test('and so is one that leaves a doubt', async () => {
    expect(await upload('import', doubtful)).toMatchObject({ inputPath: 'input.base64' });
  });
});

test.each([[7], [[7]], ['text']])(
  '%j is refused by its argument as any JSON file',
  async (value) => {
    const problem = await api.refusal(
      'mutation ($problem: JSON!) { importProblem(problem: $problem) { id } }',
      { problem: value },
    );
    expect(problem).toMatchObject({ code: 'BAD_INPUT', inputPath: 'problem' });
    for (const operation of ['previewVesselSchedules', 'importVesselSchedules']) {
      const refusal = await refusalOf(operation, 'VesselSchedulesInput', { schedules: value });
      expect(refusal.inputPath).toMatch(/^input\.schedules/);
    }
  },
);
