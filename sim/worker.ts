// What a worker process of a regression runs.
import { serve } from '../support/worker-pool.js';
import { findBench, vectorKinds } from './benches.js';
import { serveTasks } from './engine/regression/workers.js';
import { vectorFiles } from './records/files.js';

export default serve(serveTasks(vectorFiles(vectorKinds), findBench));
