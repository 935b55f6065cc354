import { useState, type ReactElement } from 'react';
import { Icon } from './icon';

export function DropZone(props: {
  label: string;
  hint: string;
  file?: File;
  onFile: (file: File) => void;
}): ReactElement {
  const { label, hint, file, onFile } = props;
  const [over, setOver] = useState(false);
  return (
    <div className={['drop-zone', over && 'over', file && 'filled'].filter(Boolean).join(' ')}>
      {!file && <Icon name="upload" />}
      <strong>{file?.name ?? label}</strong>
      <span className="hint">{file ? 'Drop another file here, or click to choose one' : hint}</span>
      <input
        type="file"
        aria-label={label}
        onDragEnter={() => setOver(true)}
        onDragLeave={() => setOver(false)}
        onChange={({ target }) => {
          setOver(false);
          if (target.files?.[0]) onFile(target.files[0]);
          // Choosing the same file again, after mending it, must count as a change.
          target.value = '';
        }}
      />
    </div>
  );
}
