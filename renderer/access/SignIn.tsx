import './access.css';
import { SHORTEST_PASSWORD } from '#shared/access.ts';
import { ALL_TOPICS } from '#shared/operations/topics.ts';
import { signIn } from '../connection/browser.ts';
import { invalidate } from '../connection/query-cache.ts';
import { account, useSignedOut } from '../connection/viewer.ts';
import { notify } from '../ui/activity.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Field } from '../ui/Field.tsx';
import { Form, useFields } from '../ui/Form.tsx';
import { FormDialog } from '../ui/FormDialog.tsx';

function SignInForm() {
  const [login, bind] = useFields({ name: account.user?.name ?? '', password: '' });
  async function submit(): Promise<void> {
    const { name } = await signIn(login);
    if (name !== account.user?.name) return location.reload();
    // The same user goes on where they were, and gets the answers that were refused meanwhile.
    useSignedOut.setState(false);
    await invalidate(ALL_TOPICS, 'others');
  }
  return (
    <Form action="Sign in" isReady={Boolean(login.name.trim() && login.password)} onSubmit={submit}>
      <Field label="User name">
        {/* biome-ignore lint/a11y/noAutofocus: there is nothing else on the page */}
        <input {...bind('name')} autoComplete="username" autoFocus />
      </Field>
      <Field label="Password">
        <input {...bind('password')} type="password" autoComplete="current-password" data-autofocus />
      </Field>
    </Form>
  );
}

export function SignInPage() {
  return (
    <main className="sign-in">
      <div>
        <div className="brand">
          <img src="/icon.svg" alt="" />
          <h1>Sign in to Support Studio</h1>
        </div>
        <SignInForm />
      </div>
    </main>
  );
}

export function SignInAgain() {
  if (!useSignedOut()) return null;
  return (
    <Dialog title="Your session has ended" onClose={() => location.reload()}>
      <SignInForm />
    </Dialog>
  );
}

export function PasswordDialog({ name, onClose }: { name: string; onClose(): void }) {
  const [passwords, bind] = useFields({ password: '', newPassword: '' });
  return (
    <FormDialog
      title="Change password"
      action="Change"
      isReady={passwords.newPassword.length >= SHORTEST_PASSWORD}
      onSubmit={() => signIn({ name, ...passwords }).then(() => notify('Your password was changed.'))}
      onClose={onClose}
    >
      <Field label="Present password">
        <input {...bind('password')} type="password" autoComplete="current-password" data-autofocus />
      </Field>
      <Field
        label="New password"
        hint={`At least ${SHORTEST_PASSWORD} characters. Your other browsers are signed out.`}
      >
        <input {...bind('newPassword')} type="password" autoComplete="new-password" />
      </Field>
    </FormDialog>
  );
}
