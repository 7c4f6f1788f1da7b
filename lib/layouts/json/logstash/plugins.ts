import type { Plugin } from '../../../plugins/plugin';
import { contribLayout } from '../compat/contrib-layout';
import { ecsLayout } from '../compat/ecs-layout';
import { jsonEncoder } from '../compat/json-encoder';
import { structuredLogLayout } from '../compat/spring-layout';
import { accessPlugins } from './access';
import { composites } from './composite';
import { errorProviders } from './error-providers';
import { eventProviders } from './event-providers';
import { groupProviders } from './group-providers';
import { logstashEncoders } from './logstash-encoder';
import { patternProvider } from './pattern-provider';
import { uuidProvider } from './uuid';

/** The layouts and providers of Logback, and of other libraries for Java. */
export const plugins: readonly Plugin[] = [
  ...logstashEncoders,
  ...composites,
  ...eventProviders,
  ...errorProviders,
  ...groupProviders,
  patternProvider,
  uuidProvider,
  ...accessPlugins,
  jsonEncoder,
  contribLayout,
  ecsLayout,
  structuredLogLayout,
];
