/** A vessel with its call's reference. A reference that an import has made already names the vessel. */
export function callName(call: { reference: string; vessel: { name: string } }): string {
  const { reference, vessel } = call;
  return reference.startsWith(`${vessel.name} `) ? reference : `${vessel.name} (${reference})`;
}
