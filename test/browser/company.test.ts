import type { Browser } from 'playwright-core';
import { Webhook } from 'standardwebhooks';
import { ADMIN_KEY, type Client } from '../e2e/support/client';
import { SMALL_FLEET } from '../e2e/support/fleets';
import { eventually } from '../e2e/support/processes';
import { startProvider, type Provider } from '../e2e/support/provider';
import { useSite } from '../e2e/support/site';
import { Receiver } from '../support/receiver';
import { launchChromium } from './support/chromium';
import { Screen } from './support/screen';

const COMPANY = 'Sign in with your company account';

const site = useSite();
const screens: Screen[] = [];
let provider: Provider;
let receiver: Receiver;
let browser: Browser;
let api: Client;

beforeAll(async () => {
  [provider, receiver, browser] = await Promise.all([startProvider(), Receiver.start(), launchChromium()]);
  ({ api } = await site.start({ env: { ...provider.env, HOLDBACK_WEBHOOK_ALLOW: '127.0.0.1' } }));
  await api.put('/v1/fleets/north', SMALL_FLEET);
});
afterEach(async () => {
  const complaints = screens.splice(0).flatMap((screen) => screen.complaints);
  await Promise.all(browser.contexts().map((context) => context.close()));
  expect(complaints.filter((text) => !text.startsWith(provider.issuer))).toEqual([]);
});
afterAll(() => Promise.all([browser.close(), provider.stop(), receiver.stop()]));

async function open(path: string, viewport = { width: 1280, height: 800 }) {
  const screen = new Screen(await (await browser.newContext({ viewport })).newPage(), api.url);
  screens.push(screen);
  await screen.visit(path);
  return screen;
}

async function logIn(screen: Screen, user: string) {
  await screen.press(COMPANY);
  await screen.fill({ User: user });
  await screen.press('Log in');
}

test('a person signs in at the provider, comes back to their page, acts under their name, and signs out', async () => {
  const screen = await open('/webhooks');
  await screen.button(COMPANY).waitFor();
  await screen.expectUsable();
  await logIn(screen, 'ana');
  await screen.sees('There are none yet.');
  await screen.page.reload();
  await screen.sees('ana@example.com · admin');
  expect(await screen.page.evaluate(() => document.cookie)).toBe('');

  const write = (body: string) =>
    fetch('/v1/fleets/north/depots/C', { method: 'PUT', body }).then(({ ok }) => ok);
  expect(await screen.page.evaluate(write, '{}')).toBe(true);
  expect((await api.all('/v1/fleets/north/events')).at(-1).actor).toBe('ana@example.com');

  // Another port of this host is the same site, so the browser does send the cookie with its form.
  const forged =
    '<form method="post" enctype="text/plain"><input name=\'{"role":"admin","name":"x\' value=\'"}\'><button>Win</button>';
  receiver.answer = (response) =>
    response
      .setHeader('content-type', 'text/html')
      .end(forged.replace('<form', `<form action="${api.url}/v1/keys"`));
  const elsewhere = await screen.page.context().newPage();
  await elsewhere.goto(receiver.url);
  const [answer] = await Promise.all([
    elsewhere.waitForResponse(`${api.url}/v1/keys`),
    elsewhere.getByText('Win').click(),
  ]);
  expect(answer.status()).toBe(403);
  // Closing this tab in mid-navigation can freeze the console's tab in Chromium.
  await elsewhere.getByText('A session works only from the console').first().waitFor();
  await elsewhere.close();

  await screen.choose('Menu of', 'Sign out');
  await screen.button(COMPANY).waitFor();
  expect(await api.all('/v1/sessions')).toEqual([]);
  // The provider still knows Ana, and asks all the same.
  await logIn(screen, 'dee');
  await screen.sees('dee@example.com · auditor');
});

test('someone with no role is told so, and an admin ends a session', async () => {
  const stranger = await open('/');
  await logIn(stranger, 'cy');
  await stranger.sees('None of your groups has a role');

  const [ben, admin] = [await open('/'), await open('/keys')];
  await logIn(ben, 'ben');
  await ben.sees('ben@example.com · dispatcher');
  await admin.signIn(ADMIN_KEY);
  await admin.button('End the session of ben@example.com').waitFor();
  await admin.expectUsable();
  await admin.press('End the session of ben@example.com');
  await ben.button(COMPANY).waitFor();
  await ben.expectRefusal(401);
});

test('an admin adds a webhook, mends it, replays, rotates its secret and removes it, on a phone', async () => {
  const screen = await open('/', { width: 390, height: 844 });
  const copySecret = async () => {
    const secret = await screen.page.getByText(/^whsec_/).textContent();
    await screen.submit('I have copied it');
    return secret;
  };
  const lastPost = (secret: string) =>
    new Webhook(secret).verify(receiver.posts.at(-1).body, receiver.posts.at(-1).headers);
  await screen.signIn(ADMIN_KEY);
  await screen.choose('Menu of', 'Webhooks');
  await screen.press('New webhook');
  await screen.fill({ URL: 'yard' });
  await screen.press('Make the webhook');
  await screen.sees('Not a web address');
  await screen.expectMarked('URL');
  await screen.expectRefusal(422);
  await screen.expectUsable();
  await screen.fill({ URL: receiver.url });
  await screen.press('Make the webhook');
  const secret = await copySecret();

  receiver.answerWith(503, { 'retry-after': '600' });
  await api.put('/v1/fleets/north/depots/D', {});
  await eventually(async () => (await api.all('/v1/webhooks'))[0].status === 'failing');
  await screen.follow(new URL(receiver.url).host);
  await screen.sees('The receiver answered 503.');
  await screen.expectUsable();
  receiver.answerWith(200);
  receiver.posts.length = 0;
  await screen.press('Send a test');
  await screen.sees('Delivered');
  await eventually(() => receiver.posts.length === 2);
  expect(lastPost(secret)).toMatchObject({ type: 'DepotSaved' });

  await screen.press('Rotate the secret');
  await screen.press('Make a new secret');
  const rotated = await copySecret();
  await screen.press('Replay');
  await screen.submit('Send from there', { 'From position': '1' });
  await eventually(() => receiver.posts.some(({ body }) => body.includes('FleetDefined')));
  expect(rotated).not.toBe(secret);
  expect(lastPost(rotated)).toMatchObject({ data: { stream: 'north' } });

  await screen.press('Remove the webhook');
  await screen.submit('Remove it');
  await screen.sees('There are none yet.');
});
