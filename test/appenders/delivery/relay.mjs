export { startRelay } from '../../../dist/integrations/testing/contract/relay.js';
