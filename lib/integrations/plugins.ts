import type { Plugin } from '../plugins/plugin';
import { admin } from '../admin/element';
import { consoleBridge } from './console/bridge';

export const plugins: readonly Plugin[] = [admin, consoleBridge];
