/** More would pass the time limit of a statement. */
const COPIES_A_STATEMENT = 250;

/** Copies a finished run with its schedule, each copy older than the last. Their ids are `run-N`. */
async function copyRuns(db, runId, from, to) {
  for (let first = from; first <= to; first += COPIES_A_STATEMENT) {
    await copySome(db, runId, first, Math.min(to, first + COPIES_A_STATEMENT - 1));
  }
}

async function copySome(db, runId, from, to) {
  const { id: scheduleId } = await db.schedule.findUnique({ where: { runId } });
  const older = `'createdAt', original."createdAt" - n * interval '1 minute'`;
  const copy = (table, column, id, changes) =>
    db.$executeRawUnsafe(
      `INSERT INTO "${table}"
       SELECT copy.* FROM "${table}" original, generate_series($2::int, $3::int) n,
         jsonb_populate_record(original, jsonb_build_object(${changes})) copy
       WHERE original."${column}" = $1`,
      ...[id, from, to],
    );
  await copy('SolveRun', 'id', runId, `'id', 'run-' || n, ${older}`);
  await copy(
    'Schedule',
    'id',
    scheduleId,
    `'id', 'schedule-' || n, 'runId', 'run-' || n, ${older}`,
  );
  await copy(
    'Assignment',
    'scheduleId',
    scheduleId,
    `'id', n || original.id, 'scheduleId', 'schedule-' || n`,
  );
}

module.exports = { copyRuns };
