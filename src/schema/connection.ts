import { ArgsType, type ClassType, Field, Int, ObjectType, Root } from 'type-graphql';
import { Allow } from './access';

@ArgsType()
export class PageArgs {
  @Field(() => Int, { defaultValue: 50, description: 'How many to return, from 0 to 1000.' })
  first!: number;

  @Field(() => String, { nullable: true, description: 'The `endCursor` of the page before.' })
  after?: string | null;
}

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'Where a page lies in its list.' })
class PageInfo {
  @Field(() => Boolean, { description: 'Whether more follow this page.' })
  hasNextPage!: boolean;

  @Field(() => Boolean, { description: 'Whether this page was asked for with `after`.' })
  hasPreviousPage!: boolean;

  @Field(() => String, { nullable: true, description: 'The first edge’s cursor.' })
  startCursor!: string | null;

  @Field(() => String, { nullable: true, description: 'Pass this as `after` for the next page.' })
  endCursor!: string | null;
}

/**
 * The type `NameConnection`, whose values `paginate` makes. Call it once, as a module loads: inside a
 * decorator's `() => Type` it comes too late for type-graphql to see the type.
 */
export function connectionOf(node: ClassType): ClassType {
  const { name } = node;

  @Allow('VIEWER', { carriers: true })
  @ObjectType(`${name}Edge`, { description: `One ${name} and its place in the list.` })
  class Edge {
    @Field(() => String, { description: 'Pass this as `after` to go on from here.' })
    cursor!: string;

    @Field(() => node, { description: `The ${name}.` })
    node!: object;
  }

  @Allow('VIEWER', { carriers: true })
  @ObjectType(`${name}Connection`, { description: `One page of a list of ${name}.` })
  class Connection {
    @Field(() => [Edge], { description: 'The page’s entries, with their cursors.' })
    edges!: Edge[];

    @Field(() => [node], { description: 'The page’s entries.' })
    nodes!: object[];

    @Field(() => PageInfo, { description: 'Where the page lies in the list.' })
    pageInfo!: PageInfo;

    @Field(() => Int, { description: 'How many entries the whole list has.' })
    totalCount(@Root() page: { count: () => Promise<number> }): Promise<number> {
      return page.count();
    }
  }

  return Connection;
}
