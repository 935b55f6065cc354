// Planning on a continuous quay with flexible cranes and rules on movements. Each subject is a module,
// and this one test file runs them all, since every test file starts a service of its own.
import './drafts';
import './freshness';
import './hand-edits';
import './pins';
import './replans';
import './schedules';
import './studies';
import './what-ifs';
import './what-ifs-made-real';
import './work-left';
