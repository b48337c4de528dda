import { useSite } from '../e2e/support/site';
import { record } from './releases';

const site = useSite();

test('the OpenAPI document is recorded', async () => {
  const { api } = await site.start({ role: 'api' });
  const document = await api.get('/openapi.json');
  expect(document.paths).toHaveProperty(['/v1/fleets']);
  record('openapi', document);
});
