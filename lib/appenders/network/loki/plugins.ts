import type { Plugin } from '../../../plugins/plugin';
import { lokiAppender } from './loki';
import { loki4jAppender } from './loki4j';

export const plugins: readonly Plugin[] = [lokiAppender, loki4jAppender];
