import type { Plugin } from '../../../plugins/plugin';
import { jsonLayout } from './json-layout';
import { jsonLookup, logstashLayout } from './logstash-layout';

/** The layouts that JsonTemplateLayout took the place of. */
export const plugins: readonly Plugin[] = [jsonLayout, logstashLayout, jsonLookup];
