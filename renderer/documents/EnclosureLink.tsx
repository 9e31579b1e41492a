import { Paperclip } from 'lucide-react';
import type { Enclosure } from '#shared/documents.ts';
import { isWebAddress } from '#shared/links.ts';
import { saveContent } from '../connection/studio.ts';
import { Button } from '../ui/Button.tsx';

export function EnclosureLink({ enclosure: { name, base64, reference = '' } }: { enclosure: Enclosure }) {
  return (
    <p className="row">
      <Paperclip className="muted" />
      {base64 !== undefined ? (
        <Button variant="link" onClick={() => saveContent(name, base64, 'base64')}>
          {name}
        </Button>
      ) : isWebAddress(reference) ? (
        <a href={reference} target="_blank" rel="noreferrer">
          {name}
        </a>
      ) : (
        <span className="wrap">
          {name} <span className="muted">{reference !== name && reference}</span>
        </span>
      )}
    </p>
  );
}
