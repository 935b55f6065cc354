import type { Transaction } from '../../db/client';
import type { Voyage } from '../../formats/dcsa/voyage';

/** An ETD that had to follow a later ETA, kept so that it can go back when the ETA does. */
export interface MovedEtd {
  statedEtd?: string;
  movedEtd?: string;
}

/** The reference under which a list has a call that is stored under a made one. */
export interface ListedAs {
  listedReference?: string;
}

/** Adds to what is known of each call's voyage. */
export async function mergeVoyages(
  tx: Transaction,
  voyages: { callId: string; details: Voyage & MovedEtd & ListedAs }[],
): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO "Voyage" ("callId", details)
    SELECT * FROM jsonb_to_recordset(${JSON.stringify(voyages)}::jsonb) AS given ("callId" text, details jsonb)
    ON CONFLICT ("callId") DO UPDATE SET details = "Voyage".details || excluded.details`;
}
