import { Field, InputType, Int } from 'type-graphql';
import { CraneMode } from '../enums';
import { CarrierPunctuality, PunctualityRow } from '../risk/punctuality.type';
import { MovementLimit } from './movement.type';
import { Shift } from './shift.type';
import {
  CARRIER_SETTINGS,
  CraneRate,
  ImportDefaults,
  TerminalTerms,
  TIDE_MADE_UP,
} from './terminal-terms';

@InputType()
abstract class TerminalSettings extends TerminalTerms {
  @Field(() => Int, {
    nullable: true,
    description: 'The slot length of a solve that names none: 15, 30 or 60 minutes. Default 60.',
  })
  slotMinutes?: number | null;

  @Field(() => CraneMode, {
    nullable: true,
    description: 'Which crane counts its calls may have. Default PROFILES.',
  })
  craneUse?: CraneMode | null;

  @Field(() => [MovementLimit], {
    nullable: true,
    description: 'Its limits on berthings and departures, which all hold. Replaced as a whole.',
  })
  movementLimits?: MovementLimit[] | null;

  @Field(() => [PunctualityRow], {
    nullable: true,
    description:
      'How late its ships are in a simulation, in up to 30 rows. Replaced as a whole. Default: they are on time.',
  })
  punctuality?: PunctualityRow[] | null;

  @Field(() => [CarrierPunctuality], {
    nullable: true,
    description: 'The carriers with a punctuality of their own. Replaced as a whole.',
  })
  carrierPunctuality?: CarrierPunctuality[] | null;

  @Field(() => [Shift], {
    nullable: true,
    description: 'Up to 12 shifts of each day, for the line-up. Replaced as a whole.',
  })
  shifts?: Shift[] | null;

  @Field(() => Boolean, { ...TIDE_MADE_UP, nullable: true })
  tideMadeUp?: boolean | null;

  @Field(() => Boolean, { ...CARRIER_SETTINGS.costsReservedToPlanners, nullable: true })
  costsReservedToPlanners?: boolean | null;

  @Field(() => Boolean, { ...CARRIER_SETTINGS.draftsHiddenFromCarriers, nullable: true })
  draftsHiddenFromCarriers?: boolean | null;

  @Field(() => ImportDefaults, {
    nullable: true,
    description: 'What an import fills in. Replaced as a whole.',
  })
  importDefaults?: ImportDefaults | null;
}

@InputType({ description: 'A new terminal, as yet without berths or cranes.' })
export class TerminalInput extends TerminalSettings {
  @Field(() => String, { description: 'What planners call the terminal.' })
  name!: string;

  @Field(() => String, { description: 'Its IANA time zone, such as `Europe/Madrid`.' })
  timeZone!: string;

  @Field(() => CraneRate, { description: 'What one of its cranes handles in an hour.' })
  craneRate!: CraneRate;
}

@InputType({ description: 'A change to a terminal’s settings.' })
export class TerminalPatch extends TerminalSettings {
  @Field(() => String, { nullable: true, description: 'What planners call the terminal.' })
  name?: string | null;

  @Field(() => String, {
    nullable: true,
    description: 'Its IANA time zone, such as `Europe/Madrid`.',
  })
  timeZone?: string | null;

  @Field(() => CraneRate, {
    nullable: true,
    description: 'What one of its cranes handles in an hour.',
  })
  craneRate?: CraneRate | null;
}
