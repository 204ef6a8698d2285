import fc from 'fast-check';

// A fixed seed: a failure on one machine is a failure on all.
fc.configureGlobal({ seed: 20260101 });
