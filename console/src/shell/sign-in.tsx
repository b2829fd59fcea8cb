import { useMutation } from '@tanstack/preact-query';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { apiKey, call, isProblem } from '../api/client';
import { refresh } from '../api/queries';
import { Field, Form } from '../ui/form';
import { Failure } from '../ui/notice';
import { Brand } from './brand';

const UNKNOWN_KEY = 'The service does not know this key.';

async function signIn(secret: string): Promise<void> {
  if (/[^!-~]/.test(secret)) throw new Error(UNKNOWN_KEY);
  try {
    await call('GET', '/me', { headers: { authorization: `Bearer ${secret}` } });
  } catch (error) {
    throw isProblem(error, 'unauthorized') ? new Error(UNKNOWN_KEY) : error;
  }
  apiKey.set(secret);
  await refresh('/me');
}

export function SignIn(): VNode {
  const [secret, setSecret] = useState('');
  const attempt = useMutation({ mutationFn: signIn });
  return (
    <main class="gate">
      <Form class="card stack" onSubmit={() => attempt.mutate(secret.trim())}>
        <Brand />
        <h1>Sign in</h1>
        <Field label="API key">
          <input
            type="password"
            autocomplete="off"
            autofocus
            required
            value={secret}
            onInput={(event) => setSecret(event.currentTarget.value)}
          />
        </Field>
        <Failure error={attempt.error} />
        <button class="primary">Sign in</button>
        <p class="muted small">
          Give the secret of one of the service's <code>API_KEYS</code>. It is kept for this tab
          only.
        </p>
      </Form>
    </main>
  );
}
