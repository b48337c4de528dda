import { z } from 'zod';
import { keyRequestSchema } from '#documents/key.js';
import { addIssue } from '#documents/parse-document.js';

const grantSchema = keyRequestSchema.omit({ name: true });
/** What a group at the identity provider gives its members. */
export type GroupGrant = z.infer<typeof grantSchema> & { group: string };

const ROLES_REMEDY =
  'Give GROUP=ROLE or GROUP=ROLE:FLEET+FLEET, with commas between, such as "it=admin,north-shift=dispatcher:north". ' +
  'The roles are admin, dispatcher and auditor.';

const rolesSchema = z.string().transform((text, context): GroupGrant[] => {
  const grants = entriesOf(text).map(grantOf);
  if (grants.length > 0 && grants.every((grant) => grant !== undefined)) return grants;
  addIssue(context, [], 'Not a list of groups and their roles.', ROLES_REMEDY);
  return z.NEVER;
});

const addressSchema = z
  .url({ protocol: /^https?$/, error: 'Give an address such as https://example.com.', abort: true })
  .refine((url) => !/[?#]/.test(url) && new URL(url).username === '', {
    error: 'Holds a query, a fragment or a user.',
    params: { remedy: 'Leave that out.' },
  });

const tenantsSchema = z
  .string()
  .transform((list) => list.split(',').map((tenant) => tenant.trim().toLowerCase()))
  .refine((tenants) => tenants.every((tenant) => z.regexes.guid.test(tenant)), {
    error: 'Not a list of tenants.',
    params: { remedy: "Give each directory's id, which is a GUID, with commas between." },
  });

/** Microsoft Entra's addresses that anyone can sign in at, in any of its clouds. */
const SHARED_ISSUER =
  /^https?:\/\/([^/]+\/+(common|organizations|consumers)\/+v2\.0|[^/]*\.(microsoftonline\.\w+|microsoft\.com|windows\.net|chinacloudapi\.cn)\/+(common|organizations|consumers))(\/|$)/i;

export const signInSettingsSchema = z.object({
  HOLDBACK_PUBLIC_URL: addressSchema.transform((url) => new URL(url).href.replace(/\/*$/, '/')).optional(),
  HOLDBACK_OIDC_ISSUER: addressSchema
    .refine((url) => /^(https:|http:\/\/(localhost|127(\.\d+){3}|\[::1])[:/])/.test(new URL(url).href), {
      error: "Plain HTTP would expose the client's secret.",
      params: { remedy: 'Use https. Only a provider on loopback may do without.' },
    })
    .optional(),
  HOLDBACK_OIDC_TENANTS: tenantsSchema.optional(),
  HOLDBACK_OIDC_CLIENT_ID: z.string().optional(),
  HOLDBACK_OIDC_CLIENT_SECRET: z.string().optional(),
  HOLDBACK_OIDC_ROLES: rolesSchema.optional(),
  HOLDBACK_OIDC_GROUPS_CLAIM: z.string().default('groups'),
  HOLDBACK_OIDC_SCOPES: z.string().optional(),
  HOLDBACK_SESSION_HOURS: z.coerce.number().positive().max(720).default(12),
});

/** Half a configuration is a mistake, and would otherwise show only when someone tries to sign in. */
export function requireWholeSignIn(
  settings: z.infer<typeof signInSettingsSchema>,
  context: z.RefinementCtx,
): void {
  const provider = ['HOLDBACK_OIDC_ISSUER', 'HOLDBACK_OIDC_CLIENT_ID', 'HOLDBACK_OIDC_ROLES'] as const;
  const given = provider.find((name) => settings[name] !== undefined);
  if (!given) return;
  for (const name of [...provider, 'HOLDBACK_PUBLIC_URL'] as const) {
    if (settings[name] === undefined)
      addIssue(context, [name], `Missing, although ${given} is set.`, 'Set it too: see docs/sign-in.md.');
  }
  if (SHARED_ISSUER.test(settings.HOLDBACK_OIDC_ISSUER ?? '') && !settings.HOLDBACK_OIDC_TENANTS) {
    const remedy = "Put your own tenant's id in its place, or list the tenants in HOLDBACK_OIDC_TENANTS.";
    addIssue(
      context,
      ['HOLDBACK_OIDC_ISSUER'],
      "It would let in people of any of Microsoft's tenants.",
      remedy,
    );
  }
}

/** JSON is for groups whose names hold a comma or an equals sign. */
function entriesOf(text: string): unknown[][] {
  if (!text.trimStart().startsWith('{')) return text.split(',').map((entry) => entry.split('='));
  try {
    return Object.entries(JSON.parse(text) as object);
  } catch {
    return [];
  }
}

function grantOf([group, given, ...rest]: unknown[]): GroupGrant | undefined {
  if (typeof group !== 'string' || typeof given !== 'string' || rest.length > 0) return undefined;
  const [role, fleets] = given.trim().split(/:(.*)/) as [string, string?];
  const { data: grant } = grantSchema.safeParse({ role, fleets: fleets?.split('+') });
  return grant && group.trim() ? { group: group.trim(), ...grant } : undefined;
}
