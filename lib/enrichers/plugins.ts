import type { Plugin } from '../plugins/plugin';
import { enrichers } from './enrichers';
import { redaction } from '../redaction/redaction';

export const plugins: readonly Plugin[] = [redaction, ...enrichers];
