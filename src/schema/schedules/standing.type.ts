import { Field, Int, ObjectType, registerEnumType } from 'type-graphql';
import { Allow } from '../access';

export const StandingKind = {
  PUBLISHED: 'PUBLISHED',
  SUPERSEDED: 'SUPERSEDED',
  DRAFT: 'DRAFT',
  WHAT_IF: 'WHAT_IF',
  STUDY_CASE: 'STUDY_CASE',
} as const;
export type StandingKind = keyof typeof StandingKind;

registerEnumType(StandingKind, {
  name: 'StandingKind',
  description: 'Whether a schedule is one to work to.',
  valuesConfig: {
    PUBLISHED: { description: 'The plan in force.' },
    SUPERSEDED: { description: 'It was published, and another is now in force.' },
    DRAFT: { description: 'A plan of the stored data that was never published.' },
    WHAT_IF: { description: 'A plan of supposed data.' },
    STUDY_CASE: { description: 'One case of a study.' },
  },
});

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'What a schedule is at present, as prints and downloads say it.' })
export class Standing {
  @Field(() => StandingKind, { description: 'Whether it is one to work to.' })
  kind!: StandingKind;

  @Field(() => Int, { nullable: true, description: 'That of its latest publication, if any.' })
  publicationNumber?: number;

  @Field(() => String, { description: 'Such as `Published plan 3` or `Draft, not published`.' })
  title!: string;

  @Field(() => String, {
    description: 'The title, with when it was made and published in the terminal’s time.',
  })
  caption!: string;

  @Field(() => String, {
    description: 'A name for its files without an extension, such as `muelle-sur-published-3`.',
  })
  fileStem!: string;
}
