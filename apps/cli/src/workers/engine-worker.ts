// The entry of an LP engine's thread. The runner starts it by this name.
import { setFlagsFromString } from 'node:v8';
import { serveEngine } from '@demandflex/runner/internal/node';

// By default V8 recompiles much of HiGHS during the shortest solve, and the process waits for that before it exits.
// The flag holds for the whole process, so a library may not set it.
setFlagsFromString('--wasm-tiering-budget=30000000');
await serveEngine();
