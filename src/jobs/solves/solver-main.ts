import { solve } from '../../solver/solve';
import { answerSolves } from './answer-solves';

answerSolves(solve);
