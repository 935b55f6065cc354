import { STUDY_CASE_TASK } from '../../planning/plans/after-run';
import { DRAFT_TASK } from '../../planning/plans/auto-draft';
import { startDraft } from '../../planning/plans/drafts';
import type { Tasks } from '../services';
import { finishStudyCase } from './finish-study-case';

export const planTasks: Tasks = {
  [DRAFT_TASK]: (payload, { db, limits }) =>
    db.$transaction((tx) => startDraft(tx, limits, (payload as { terminalId: string }).terminalId)),
  [STUDY_CASE_TASK]: finishStudyCase,
};
