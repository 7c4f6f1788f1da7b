import { withRequestLogging } from 'logwright/fetch';
import { log } from '../../../log.js';

export const POST = withRequestLogging(
  async (request) => {
    log.info('Ordering {}', (await request.json()).item);
    return Response.json({ id: 7 }, { status: 201 });
  },
  { requestBody: true, format: (access) => `${access.status_code} ${JSON.stringify(access.request_body)}` },
);
