import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { ROOT } from '../cli/run-quayplan';
import { useService } from '../support/service';
import { blocksOf, TUTORIAL } from './pages';

const service = useService();

test('the tutorial runs in one shell, and prints what it says', async () => {
  const env = { PATH: process.env.PATH, QUAYPLAN_URL: service.url, QUAYPLAN_KEY: service.adminKey };
  const script = blocksOf(TUTORIAL, 'sh').join('');
  const { stdout } = await promisify(execFile)('sh', ['-ec', script], { cwd: ROOT, env });
  const shown = blocksOf(TUTORIAL, 'text').flatMap((block) => block.trim().split('\n'));
  expect(shown.length).toBeGreaterThan(2);
  for (const line of shown) expect(stdout).toContain(line);
});
