export { startUnreachablePort as startDeafPort } from '../../../dist/integrations/testing/contract/unreachable-port.js';
