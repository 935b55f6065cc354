import { Field, ID, InputType, ObjectType } from 'type-graphql';
import { Allow, Role } from '../access';
import { DateTime } from '../scalars';

@ObjectType()
@InputType('KeyTermsInput')
abstract class KeyTerms {
  @Field(() => String, { description: 'Who or what uses the key.' })
  name!: string;

  @Field(() => Role, { description: 'What it may do.' })
  role!: Role;

  @Field(() => [ID], {
    nullable: true,
    description: 'The terminals that it is limited to. Null: all.',
  })
  terminalIds?: string[] | null;

  @Field(() => String, {
    nullable: true,
    description: 'The carrier that a `FLEET` key is limited to. Null: all.',
  })
  carrier?: string | null;
}

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'The key that a request came with.' })
export class Caller extends KeyTerms {
  @Field(() => ID, { description: 'Identifies the key.' })
  keyId!: string;
}

@Allow('ADMIN')
@ObjectType({ description: 'A key to the API, without its secret.' })
export class ApiKey extends KeyTerms {
  @Field(() => ID, { description: 'Identifies the key.' })
  id!: string;

  @Field(() => DateTime, { description: 'When it was made.' })
  createdAt!: Date;

  @Field(() => DateTime, {
    nullable: true,
    description: 'When it was revoked. Null while it works.',
  })
  revokedAt?: Date | null;
}

@Allow('ADMIN')
@ObjectType({ description: 'A key that has just been made.' })
export class NewApiKey {
  @Field(() => ApiKey, { description: 'The key.' })
  key!: ApiKey;

  @Field(() => String, {
    description: 'What to send as `Authorization: Bearer SECRET`. It is shown only this once.',
  })
  secret!: string;
}

@InputType({ description: 'A new key.' })
export class ApiKeyInput extends KeyTerms {}
