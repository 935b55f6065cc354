import type { ReactElement } from 'react';

export function Brand(): ReactElement {
  return (
    <h1 className="brand">
      <img src="icon.svg" alt="" width={24} height={24} />
      Quayplan
    </h1>
  );
}
