import { storedKey } from './stored-key.js';

const FAILURES = new Map([
  ['unreachable', 'Holdback cannot reach your company’s sign-in. Try again shortly, or use a key.'],
  ['expired', 'That sign-in took too long, or was begun elsewhere. Try again.'],
  ['denied', 'Your company’s sign-in turned you away. Ask whoever manages it.'],
  ['issuer', 'Your company’s sign-in goes by another address than Holdback was given. Ask an admin.'],
  ['client', 'Your company’s sign-in does not accept Holdback’s client id, secret or scopes. Ask an admin.'],
  ['clock', 'Holdback and your company’s sign-in disagree about the time. Ask an admin to check the clocks.'],
  ['tenant', 'That account belongs to another organisation. Sign in with your company’s.'],
  ['no-groups', 'Your company’s sign-in sent no groups, so Holdback cannot give you a role. Ask an admin.'],
  ['too-many-groups', 'You are in too many groups for your company’s sign-in to send them. Ask an admin.'],
  ['no-role', 'None of your groups has a role in Holdback. Ask an admin.'],
  ['failed', 'The sign-in failed. An admin can find the cause in Holdback’s log.'],
]);

/** Why the server has sent the browser back without a session, if it has. */
export const failureOfSignIn = FAILURES.get(new URLSearchParams(location.search).get('sign-in') ?? '');
// A reload or a bookmark must not repeat it.
if (failureOfSignIn) history.replaceState(null, '', location.pathname + location.hash);

export interface SignInStatus {
  /** Null if no provider is set. */
  loginUrl: string | null;
  signedIn: boolean;
}

export async function readSignInStatus(): Promise<SignInStatus> {
  return (await (await send('GET', 'status')).json()) as SignInStatus;
}

/** Ends the session too if a key was in use, or the console would fall back on it. */
export async function signOut(): Promise<void> {
  try {
    if ((await readSignInStatus()).signedIn) await send('POST', 'logout');
  } catch (error) {
    // A key can be forgotten without the server.
    if (storedKey.get() === null) throw error;
  }
  storedKey.forget();
}

async function send(method: string, route: string): Promise<Response> {
  const response = await fetch(`./auth/${route}`, { method }).catch(() => undefined);
  if (response?.ok) return response;
  throw new Error('Holdback is out of reach. Check the connection, and try again.');
}
