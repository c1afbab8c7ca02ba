import { z } from 'zod';
import { checkScheme, format, lanes, maxSize, schemeShape, type SchemeSettings } from '../settings.js';

const shape = { ...format, lanes: lanes(1), maxSize };

export const estimatorSettings = z.strictObject({ ...shape, ...schemeShape }).superRefine(checkScheme);
export type EstimatorSettings = z.output<z.ZodObject<typeof shape>> & SchemeSettings;
