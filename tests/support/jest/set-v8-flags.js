const { setFlagsFromString } = require('node:v8');
const { V8_FLAGS } = require('../v8-flags');

// They hold for the whole worker, and so for the solver threads that it starts.
for (const flag of V8_FLAGS) setFlagsFromString(flag);
