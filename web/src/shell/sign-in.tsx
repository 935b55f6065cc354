import type { ReactElement } from 'react';
import { apiKey } from '../api/api-key';
import { TextField } from '../ui/fields';
import { Form } from '../ui/form';
import { Notice } from '../ui/notice';
import { Brand } from './top-bar';

export function SignIn({ refused }: { refused: boolean }): ReactElement {
  return (
    <div className="app">
      <main>
        <div className="sign-in card padded stack">
          <Brand />
          {refused && <Notice tone="bad">That key is not known, or has been revoked.</Notice>}
          <Form
            submitLabel="Sign in"
            onSubmit={(values) => Promise.resolve(apiKey.set(values.text('key') ?? undefined))}
          >
            <TextField
              label="API key"
              name="key"
              type="password"
              required
              autoFocus
              hint="Open the link that the service printed when it started, or paste a key from your administrator."
            />
          </Form>
        </div>
      </main>
    </div>
  );
}
