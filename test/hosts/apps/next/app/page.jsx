import { log } from '../log.js';
import Cart from './cart.jsx';

export const dynamic = 'force-dynamic';

export default function Page() {
  log.info('Rendering', { card: '4111' });
  return <Cart />;
}
