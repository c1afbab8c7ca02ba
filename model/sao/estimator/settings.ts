import { z } from 'zod';
import { format, lanes, maxSize } from '../settings.js';

export const estimatorSettings = z.strictObject({ ...format, lanes: lanes(1), maxSize });
export type EstimatorSettings = z.output<typeof estimatorSettings>;
