import { Field, InputType, ObjectType, registerEnumType } from 'type-graphql';
import { Allow } from '../access';

const SHIFT = { description: 'A shift of each day. It lasts until the next one starts.' };

@Allow('VIEWER', { carriers: true })
@ObjectType(SHIFT)
@InputType('ShiftInput', SHIFT)
export class Shift {
  @Field(() => String, { description: 'What the terminal calls it.' })
  name!: string;

  @Field(() => String, { description: 'Its start on the terminal’s clock, such as `06:00`.' })
  start!: string;
}

export const WorkloadUnit = { MOVES: 'MOVES', TEU: 'TEU' } as const;
export type WorkloadUnit = keyof typeof WorkloadUnit;

registerEnumType(WorkloadUnit, {
  name: 'WorkloadUnit',
  description: 'What a terminal counts its workloads and crane rate in.',
  valuesConfig: {
    MOVES: { description: 'Crane moves.' },
    TEU: { description: 'Twenty-foot equivalent units.' },
  },
});
