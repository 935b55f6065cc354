import { readFileSync } from 'node:fs';
import { collect, dataOf } from '../support/client';
import { useService } from '../support/service';

const service = useService();

test('the operations of docs/api.md run in order on the example week', async () => {
  const page = readFileSync('docs/api.md', 'utf8');
  const problem = JSON.parse(readFileSync('examples/yangshan-week.json', 'utf8'));
  const variables: Record<string, unknown> = { problem, berth: problem.terminal.berths[0].name };
  const client = service.client();
  const answers: any = {};

  for (const [, operation] of page.matchAll(/```graphql\n(.*?)```/gs)) {
    if (operation.startsWith('subscription')) {
      const stream = client.subscribe(operation, variables);
      Object.assign(answers, dataOf((await stream.next()).value));
      await (operation.includes('solveProgress') ? collect(stream) : stream.return());
    } else {
      Object.assign(answers, await client.data(operation, variables));
    }
    variables.terminalId = answers.importProblem?.id;
    variables.runId = answers.startSolve?.id;
    variables.callId = answers.upsertCalls?.calls[0].id;
  }

  expect(answers.solveRun.schedule.assignments).toHaveLength(problem.calls.length);
  expect(answers.recordActuals).toEqual({ status: 'BERTHED', warnings: [] });
});
