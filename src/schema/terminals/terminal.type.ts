import { Field, ID, Int, ObjectType } from 'type-graphql';
import { Allow } from '../access';
import { CraneMode } from '../enums';
import { CarrierPunctuality, PunctualityRow } from '../risk/punctuality.type';
import { DateTime } from '../scalars';
import { MovementLimit } from './movement.type';
import { Shift } from './shift.type';
import { CARRIER_SETTINGS, CraneRate, TerminalTerms, TIDE_MADE_UP } from './terminal-terms';

@Allow('VIEWER', { carriers: true })
@ObjectType({ description: 'A quay with its berths, cranes, tide and calls.' })
export class Terminal extends TerminalTerms {
  @Field(() => ID, { description: 'Identifies the terminal.' })
  id!: string;

  @Field(() => String, { description: 'What planners call the terminal.' })
  name!: string;

  @Field(() => String, { description: 'Its IANA time zone, such as `Europe/Madrid`.' })
  timeZone!: string;

  @Field(() => CraneRate, { description: 'What one of its cranes handles in an hour.' })
  craneRate!: CraneRate;

  @Field(() => Int, { description: 'The slot length of a solve that names none, in minutes.' })
  slotMinutes!: number;

  @Field(() => CraneMode, { description: 'Which crane counts its calls may have.' })
  craneUse!: CraneMode;

  @Field(() => [MovementLimit], {
    description: 'Its limits on berthings and departures, which all hold.',
  })
  movementLimits!: MovementLimit[];

  @Field(() => [PunctualityRow], {
    description:
      'How late its ships are in a simulation, unless a call or its carrier says otherwise. Empty: they are on time.',
  })
  punctuality!: PunctualityRow[];

  @Field(() => [CarrierPunctuality], {
    description: 'The carriers with a punctuality of their own. A carrier’s key sees only its own.',
  })
  carrierPunctuality!: CarrierPunctuality[];

  @Field(() => [Shift], {
    description:
      'Its shifts, in order of their start. Empty: the line-up assumes shifts from 06:00, 14:00 and 22:00.',
  })
  shifts!: Shift[];

  @Field(() => Boolean, TIDE_MADE_UP)
  tideMadeUp!: boolean;

  @Field(() => Boolean, CARRIER_SETTINGS.costsReservedToPlanners)
  costsReservedToPlanners!: boolean;

  @Field(() => Boolean, CARRIER_SETTINGS.draftsHiddenFromCarriers)
  draftsHiddenFromCarriers!: boolean;

  @Field(() => Int, {
    description:
      'Rises by one with each change to these settings. Pass it to have a stale change refused.',
  })
  version!: number;

  @Field(() => Int, {
    description:
      'Rises by one with each change to its data, other than `shifts`, `workloadUnit` and `tideMadeUp`. `dataChanged` goes on from it.',
  })
  revision!: number;

  @Field(() => DateTime, { description: 'When it was added.' })
  createdAt!: Date;
}
