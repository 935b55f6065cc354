import type { ReactNode } from 'react';
import { useApi } from '../api/queries';
import { PunctualityDocument } from '../generated/graphql';
import { linkTo } from '../shell/route';
import { Notice } from '../ui/notice';

/** Slack is left only for what the terminal has stated to be uncertain. This names what it has not. */
export function UncertaintyNotice({ terminalId }: { terminalId: string }): ReactNode {
  const stated = useApi(PunctualityDocument, { id: terminalId }).data?.terminal;
  if (!stated) return null;
  const steadyCranes = stated.craneRate.stdDev === null;
  const punctualShips = stated.punctuality.length === 0;
  if (!steadyCranes && !punctualShips) return null;
  const link = (section: string, text: string): ReactNode => (
    <a href={linkTo({ view: 'data', terminal: terminalId, section })}>{text}</a>
  );
  return (
    <Notice tone={steadyCranes && punctualShips ? 'warn' : 'info'}>
      {steadyCranes && (
        <p>
          Cranes are taken never to be slow: the terminal’s rate has no{' '}
          {link('terminal', 'standard deviation')}.
        </p>
      )}
      {punctualShips && (
        <p>
          Ships are taken to be on time, unless a call or its carrier has a{' '}
          {link('punctuality', 'punctuality')}.
        </p>
      )}
    </Notice>
  );
}
