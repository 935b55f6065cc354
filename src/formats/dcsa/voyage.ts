/** How a carrier's messages name a call and its service, so that answers can name them alike. */
export interface Voyage {
  transportCallReference?: string;
  portVisitReference?: string;
  carrierServiceName?: string;
  carrierServiceCode?: string;
  universalServiceReference?: string;
  carrierImportVoyageNumber?: string;
  carrierExportVoyageNumber?: string;
  universalImportVoyageReference?: string;
  universalExportVoyageReference?: string;
  vesselOperatorSMDGLinerCode?: string;
  MMSINumber?: string;
  vesselCallSign?: string;
  portCallID?: string;
  terminalCallID?: string;
}

/** A terminal as DCSA names it. */
export interface Place {
  unLocode?: string | null;
  facilityCode?: string | null;
}

/** Whether a message's place could be the terminal. A facility counts only if both name one. */
export function isSamePlace(terminal: Place, named: Place): boolean {
  const [own, given] = [terminal.facilityCode, named.facilityCode];
  return (
    terminal.unLocode === named.unLocode &&
    (!own || !given || own.toUpperCase() === given.toUpperCase())
  );
}
