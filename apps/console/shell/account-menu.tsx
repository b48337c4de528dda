import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { signOut } from '../api/company-sign-in.js';
import { Dialog } from '../ui/dialog.js';
import { Menu } from '../ui/menu.js';
import { ProblemNote } from '../ui/problem-note.js';
import { useSession } from './session.js';

export function AccountMenu(): ReactNode {
  const { key, mayAdminister } = useSession();
  const who = key.name === key.role ? key.name : `${key.name} · ${key.role}`;
  const { mutate, reset, error } = useMutation({ mutationFn: signOut });
  return (
    <>
      <Menu
        className="opens account"
        title={`Menu of ${who}`}
        label={<span>{who}</span>}
        entries={[
          ['All fleets', '/'],
          mayAdminister && ['Keys', '/keys'],
          mayAdminister && ['Webhooks', '/webhooks'],
          ['Sign out', () => mutate()],
        ]}
      />
      {error && (
        <Dialog title="You are still signed in" onClose={reset}>
          <ProblemNote error={error} />
        </Dialog>
      )}
    </>
  );
}
