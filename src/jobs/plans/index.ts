import { STUDY_CASE_TASK } from '../../planning/runs/finish-run';
import { DRAFT_TASK } from '../../planning/solves/request-draft';
import { startDraft } from '../../planning/solves/drafts';
import type { Tasks } from '../services';
import { finishStudyCase } from './finish-study-case';

export const planTasks: Tasks = {
  [DRAFT_TASK]: (payload, { db, limits }) =>
    db.$transaction((tx) => startDraft(tx, limits, (payload as { terminalId: string }).terminalId)),
  [STUDY_CASE_TASK]: finishStudyCase,
};
