import type { ReactElement } from 'react';
import { useOffline } from '../api/subscriptions';
import { Badge } from '../ui/notice';

export function OfflineBadge(): ReactElement {
  const offline = useOffline();
  return (
    <span role="status">
      {offline && <Badge tone="warn">Connection lost. Reconnecting…</Badge>}
    </span>
  );
}
