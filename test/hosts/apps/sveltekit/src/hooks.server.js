import { withRequestLogging } from 'logwright/fetch';

const logged = withRequestLogging((request, next) => next());

export const handle = ({ event, resolve }) => logged(event.request, () => resolve(event));
