import { useState, type ReactElement } from 'react';
import { duration } from '../../../src/chart/time-words';
import { useApi } from '../api/queries';
import { request } from '../api/request';
import { nameCell } from '../data/cells';
import { currentPlans, usePlannedStays } from '../data/planned-stays';
import { RecordDialog } from '../data/record-dialog';
import {
  CreateProfileDocument,
  DeleteProfileDocument,
  ProfilesDocument,
  UpdateProfileDocument,
  type PlannedStaysQuery,
  type ProfilesQuery,
} from '../generated/graphql';
import { useAccess } from '../shell/access';
import type { OpenTerminal } from '../shell/open-terminal';
import { Card } from '../ui/card';
import { ErrorNotice, Notice } from '../ui/notice';
import { count, decimal } from '../ui/number-words';
import { Empty, Loaded } from '../ui/states';
import { Table, type Column } from '../ui/table';
import { ProfileFields, readProfile } from './profile-fields';

type Profile = NonNullable<ProfilesQuery['terminal']>['profiles'][number];

export function ProfilesSection({ terminal }: { terminal: OpenTerminal }): ReactElement {
  const { plan: mayEdit } = useAccess();
  const query = useApi(ProfilesDocument, { id: terminal.id });
  const [editing, edit] = useState<{ stored?: Profile }>();
  const plan = currentPlans(terminal).at(0);
  const stays = usePlannedStays(plan?.id);
  const schedule = stays.data?.schedule;
  const uses = (profile?: Profile): number => (profile && schedule ? usesOf(profile, schedule) : 0);

  const columns: Column<Profile>[] = [
    {
      title: 'Name',
      cell: (stored) => nameCell(nameOf(stored), mayEdit && (() => edit({ stored }))),
    },
    { title: 'Cranes in each step', cell: ({ cranes }) => cranes.join(' ') },
    { title: 'Step (min)', kind: 'number', cell: ({ slotMinutes }) => slotMinutes },
    {
      title: 'Takes',
      kind: 'number',
      cell: ({ cranes, slotMinutes }) => duration(cranes.length * slotMinutes * 60_000),
    },
    {
      title: 'Crane-hours',
      kind: 'number',
      cell: ({ cranes, slotMinutes }) =>
        decimal((cranes.reduce((sum, one) => sum + one, 0) * slotMinutes) / 60),
    },
    { title: 'Berths', cell: ({ berths }) => berths?.join(', ') ?? 'Any' },
  ];
  if (plan && schedule)
    columns.push({ title: `Calls in ${plan.name}`, kind: 'number', cell: uses });

  return (
    <Card
      title="Crane profiles"
      actions={mayEdit && <button onClick={() => edit({})}>Add a profile</button>}
    >
      {terminal.craneUse === 'FLEXIBLE' && (
        <Notice tone="info">
          This terminal’s cranes are flexible, so plans need no profiles. These count once its use
          of cranes is Fixed profiles.
        </Notice>
      )}
      <ErrorNotice error={stays.error} />
      <Loaded query={query} what="Loading the profiles">
        {({ terminal: details }) =>
          details?.profiles.length ? (
            <>
              <Table
                label="Catalogue of crane profiles"
                rows={details.profiles}
                columns={columns}
              />
              <p className="hint">
                A call may take any of these that covers its workload within its range of cranes, or
                an even spread of its work. A call’s own profiles are in its form.
              </p>
            </>
          ) : (
            <Empty
              title="No crane profiles"
              text="A profile says how many cranes work on a vessel, step by step. Without any, fixed profiles spread each call’s work evenly."
            />
          )
        }
      </Loaded>
      {editing && (
        <RecordDialog
          title={editing.stored ? nameOf(editing.stored) : 'Add a profile'}
          noun="profile"
          stored={editing.stored}
          create={(values) =>
            request(CreateProfileDocument, { terminalId: terminal.id, input: readProfile(values) })
          }
          update={(values, target) =>
            request(UpdateProfileDocument, { ...target, input: readProfile(values) })
          }
          remove={(target) => request(DeleteProfileDocument, target)}
          onClose={() => edit(undefined)}
        >
          {uses(editing.stored) > 0 && (
            <Notice tone="warn">
              It is how {plan?.name} works {count(uses(editing.stored), 'call')}. If you change or
              remove it, that plan keeps its cranes but is out of date.
            </Notice>
          )}
          <div className="fields roomy">
            <ProfileFields terminal={terminal} stored={editing.stored} />
          </div>
        </RecordDialog>
      )}
    </Card>
  );
}

function nameOf({ name, cranes }: Profile): string {
  return name ?? `Unnamed, ${count(cranes.length, 'step')}`;
}

/** A schedule does not name its profiles, so this counts the stays whose cranes are the same. */
function usesOf(profile: Profile, plan: NonNullable<PlannedStaysQuery['schedule']>): number {
  const byQuarterHour = (cranes: number[], slotMinutes: number): string =>
    cranes.map((one) => `${one} `.repeat(slotMinutes / 15)).join('');
  const own = byQuarterHour(profile.cranes, profile.slotMinutes);
  return plan.assignments.filter(
    ({ cranes, berth }) =>
      (profile.berths?.includes(berth.name) ?? true) &&
      byQuarterHour(cranes, plan.slotMinutes) === own,
  ).length;
}
