import { at, call, harbour } from '../harbour';
import type { World } from './world';

/** The least role, with `+` if a key that is limited to one carrier may use it too. */
type Access = 'VIEWER+' | 'VIEWER' | 'FLEET+' | 'PLANNER' | 'ADMIN';
type Operations = Record<string, [Access, object]>;

const base64 = (text: string) => Buffer.from(text).toString('base64');

/** Who may use each operation, stated apart from the resolvers, and arguments that work in a world. */
export function operations(w: World): Record<'Query' | 'Mutation' | 'Subscription', Operations> {
  const { terminal: terminalId } = w;
  const span = { from: at(50), to: at(51) };
  const replan = { now: at(5), baselineId: w.schedule };
  const defaults = { workload: 100, waitingCost: 1, delayCost: 1 };
  const options = { timeZone: 'Europe/Madrid' };
  const list = base64(`Reference,Vessel,ETA,ETD\nNew,Newcomer,${at(30)},${at(40)}\n`);
  const callList = { input: { terminalId, base64: list, options, defaults } };
  const table = base64(`Time,Height (m)\n${at(1)},1.5\n${at(2)},1.9\n${at(3)},2.2\n`);
  const tideTable = { input: { terminalId, base64: table, options } };
  const schedules = { input: { terminalId, schedules: [], defaults } };
  return {
    Query: {
      me: ['VIEWER+', {}],
      apiKeys: ['ADMIN', {}],
      auditTrail: ['ADMIN', {}],
      callHistory: ['PLANNER', { callId: w.call }],
      terminal: ['VIEWER+', { id: terminalId }],
      terminals: ['VIEWER+', {}],
      call: ['VIEWER+', { id: w.call }],
      vessel: ['VIEWER+', { id: w.vessel }],
      needsAttention: ['VIEWER', { terminalId, now: at(5) }],
      vesselsAlongside: ['VIEWER+', { terminalId, now: at(5) }],
      exportProblem: ['VIEWER', { terminalId }],
      solveRun: ['VIEWER+', { id: w.run }],
      schedule: ['VIEWER+', { id: w.schedule }],
      publishedPlan: ['VIEWER+', { terminalId }],
      lineUp: ['VIEWER+', { terminalId, scheduleId: w.laterSchedule, now: at(5) }],
      compareSchedules: ['VIEWER+', { beforeId: w.schedule, afterId: w.laterSchedule }],
      checkPlan: ['VIEWER', { input: { terminalId, assignments: [], replan } }],
      checkMoves: ['VIEWER', { scheduleId: w.schedule, moves: [] }],
      previewPlan: ['VIEWER', { input: { scheduleId: w.schedule, moves: [] } }],
      supposedChanges: ['VIEWER', { scheduleId: w.whatIf }],
      study: ['VIEWER', { id: w.study }],
      exportSchedule: ['VIEWER+', { id: w.schedule, format: 'CSV' }],
      webhooks: ['ADMIN', { terminalId }],
      webhookDeliveries: ['ADMIN', { webhookId: w.webhook }],
    },
    Mutation: {
      createApiKey: [
        'ADMIN',
        { input: { name: 'New', role: 'VIEWER', terminalIds: [terminalId] } },
      ],
      revokeApiKey: ['ADMIN', { id: w.key }],
      importProblem: ['PLANNER', { problem: harbour() }],
      loadExample: ['PLANNER', {}],
      createTerminal: [
        'PLANNER',
        { input: { name: 'New', timeZone: 'UTC', craneRate: { mean: 30 } } },
      ],
      updateTerminal: ['PLANNER', { id: terminalId, input: { name: 'New' } }],
      deleteTerminal: ['ADMIN', { id: terminalId }],
      createBerth: ['PLANNER', { terminalId, input: { name: 'New' } }],
      updateBerth: ['PLANNER', { id: w.berth, input: { name: 'New' } }],
      deleteBerth: ['PLANNER', { id: w.berth }],
      createClosure: ['PLANNER', { berthId: w.berth, input: span }],
      updateClosure: ['PLANNER', { id: w.closure, input: { reason: 'New' } }],
      deleteClosure: ['PLANNER', { id: w.closure }],
      createCrane: ['PLANNER', { terminalId, input: { name: 'New' } }],
      updateCrane: ['PLANNER', { id: w.crane, input: { name: 'New' } }],
      deleteCrane: ['PLANNER', { id: w.crane }],
      createOutage: ['PLANNER', { craneId: w.crane, input: span }],
      updateOutage: ['PLANNER', { id: w.outage, input: { reason: 'New' } }],
      deleteOutage: ['PLANNER', { id: w.outage }],
      createMovementBan: ['PLANNER', { terminalId, input: span }],
      updateMovementBan: ['PLANNER', { id: w.ban, input: { reason: 'New' } }],
      deleteMovementBan: ['PLANNER', { id: w.ban }],
      createCraneProfile: ['PLANNER', { terminalId, input: { cranes: [1] } }],
      updateCraneProfile: ['PLANNER', { id: w.profile, input: { name: 'New' } }],
      deleteCraneProfile: ['PLANNER', { id: w.profile }],
      storeTideReadings: ['PLANNER', { terminalId, readings: [{ time: at(1), height: 2 }] }],
      setTideReadings: ['PLANNER', { terminalId, readings: [{ time: at(1), height: 2 }] }],
      deleteTideReadings: ['PLANNER', { terminalId, ...span }],
      createVessel: ['PLANNER', { terminalId, input: { name: 'New' } }],
      updateVessel: ['PLANNER', { id: w.vessel, input: { name: 'New' } }],
      deleteVessel: ['PLANNER', { id: w.spareVessel }],
      createCall: ['FLEET+', { terminalId, input: call('New') }],
      updateCall: ['FLEET+', { id: w.call, input: { workload: 1 } }],
      deleteCall: ['PLANNER', { id: w.call }],
      upsertCalls: ['FLEET+', { terminalId, calls: [call('New')] }],
      recordActuals: ['FLEET+', { id: w.call, input: { craneHours: 1 } }],
      closeCalls: ['PLANNER', { input: { terminalId, etdBefore: at(100) } }],
      pinCall: ['PLANNER', { id: w.call, pin: {} }],
      unpinCall: ['PLANNER', { id: w.pinnedCall }],
      startSolve: ['PLANNER', { input: { terminalId, replan } }],
      cancelSolve: ['PLANNER', { id: w.run }],
      publishSchedule: ['PLANNER', { input: { scheduleId: w.laterSchedule, evenIfInvalid: true } }],
      savePlan: ['PLANNER', { input: { scheduleId: w.schedule, moves: [], reason: 'New' } }],
      applyWhatIf: ['PLANNER', { scheduleId: w.whatIf }],
      startStudy: ['PLANNER', { input: { terminalId, kind: 'MODELS' } }],
      cancelStudy: ['PLANNER', { id: w.study }],
      setAutoDraft: ['PLANNER', { terminalId, input: {} }],
      previewCallList: ['FLEET+', callList],
      importCallList: ['FLEET+', callList],
      previewVesselSchedules: ['FLEET+', schedules],
      importVesselSchedules: ['FLEET+', schedules],
      previewTideTable: ['PLANNER', tideTable],
      importTideTable: ['PLANNER', tideTable],
      createWebhook: ['ADMIN', { input: { terminalId, url: w.url, events: ['RUN_FINISHED'] } }],
      updateWebhook: ['ADMIN', { id: w.webhook, input: { active: false } }],
      deleteWebhook: ['ADMIN', { id: w.webhook }],
      resendWebhookDelivery: ['ADMIN', { id: w.delivery }],
    },
    Subscription: {
      dataChanged: ['VIEWER+', { terminalId, after: 1 }],
      publishedPlan: ['VIEWER+', { terminalId }],
      solveProgress: ['VIEWER', { runId: w.run }],
      runChanged: ['VIEWER+', { terminalId }],
      studyProgress: ['VIEWER', { id: w.study }],
    },
  };
}
