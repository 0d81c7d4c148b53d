// Stands in for the built worker where tests run on the sources. It is not published.
import { fileURLToPath, URL } from 'node:url';
import { register } from 'tsx/esm/api';

register({ tsconfig: fileURLToPath(new URL('../../../../../tsconfig.base.json', import.meta.url)) });
await import('./engine-worker.ts');
