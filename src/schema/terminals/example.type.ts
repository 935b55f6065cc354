import { registerEnumType } from 'type-graphql';

export const Example = { UNDER_WAY: 'UNDER_WAY', YANGSHAN_WEEK: 'YANGSHAN_WEEK' } as const;
export type Example = keyof typeof Example;

registerEnumType(Example, {
  name: 'Example',
  description: 'A terminal to try things on.',
  valuesConfig: {
    UNDER_WAY: {
      description:
        'A continuous quay with a published plan, two ships alongside now and one running late. Its ships, carriers and tide are made up.',
    },
    YANGSHAN_WEEK: {
      description: 'The week of February 2023 in the example file, with a solve started.',
    },
  },
});
