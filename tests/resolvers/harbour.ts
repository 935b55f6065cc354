/** An hour of the week from 2 March 2026, in Madrid's winter time. */
export function at(hour: number) {
  const local = new Date(Date.UTC(2026, 2, 2) + hour * 3_600_000);
  return local.toJSON().replace('.000Z', '+01:00');
}

/** The same instant as the API writes it. */
export const utc = (hour: number) => new Date(at(hour)).toJSON();

export function call(reference: string, fields = {}) {
  const costs = { waitingCost: 100, delayCost: 200 };
  const vessel = { name: `Ship ${reference}`, length: 200 };
  return { reference, vessel, eta: at(2), etd: at(12), workload: 200, ...costs, ...fields };
}

/** Two berths and four cranes. The tide runs straight from 0 m at hour 0 to 3 m at hour 6 and back. */
export function harbour(fields = {}): any {
  return {
    format: 'quayplan-problem/1',
    horizon: { start: at(0), end: at(72), slotMinutes: 60 },
    terminal: {
      name: 'Harbour',
      timeZone: 'Europe/Madrid',
      channelDepth: 12,
      underKeelClearance: 1,
      craneRate: { mean: 25, stdDev: 5 },
      berths: [
        { name: 'North', length: 400, depth: 16 },
        { name: 'South', length: 250, depth: 16, closures: [{ from: at(40), to: at(44) }] },
      ],
      cranes: ['QC1', 'QC2', 'QC3', 'QC4'].map((name) => ({ name })),
      tide: Array.from({ length: 73 }, (_, hour) => ({
        time: at(hour),
        height: 3 - Math.abs((hour % 12) - 6) / 2,
      })),
    },
    calls: [
      call('A', { carrier: 'Azure', arrivalDraft: 13, departureDraft: 12 }),
      call('B', { carrier: 'Brine', eta: at(3) }),
    ],
    ...fields,
  };
}
