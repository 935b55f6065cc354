// The entry point of a solver thread.
import { solve } from '../../solver/solve';
import { answerSolves } from './answer-solves';

answerSolves(solve);
