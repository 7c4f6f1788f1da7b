import Module from 'node:module';
import { delimiter, join } from 'node:path';

// The drivers are installed here, where the built package would not look. Child processes inherit the path.
// DRIVERS names a folder below this one that has other versions of them.
const drivers = join(import.meta.dirname, process.env.DRIVERS ?? '', 'node_modules');
process.env.NODE_PATH = [drivers, process.env.NODE_PATH].filter(Boolean).join(delimiter);
// Node reads NODE_PATH only as it starts, and has no public way to read it again.
Module._initPaths();
