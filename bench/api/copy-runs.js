/** Copies a finished run with its schedule, each copy older than the last. Their ids are `run-N`. */
async function copyRuns(db, runId, from, to) {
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
