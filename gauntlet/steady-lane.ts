// The process behind `openSteadyLane`.
import type { DriverName } from './drivers.ts';
import { openLane } from './lanes.ts';
import type { Trial } from './trial.ts';

const lane = await openLane(process.argv[2] as DriverName, 'steady');
process.on(
  'message',
  (trial: Trial) => void lane.run(trial).then((verdict) => process.send!(verdict)),
);
process.on('disconnect', () => void lane.close());
process.send!('ready');
