import fc from 'fast-check';

// Seeded, so that a run can be repeated. FC_SEED picks other cases.
fc.configureGlobal({ seed: Number(process.env.FC_SEED ?? 2012) });
