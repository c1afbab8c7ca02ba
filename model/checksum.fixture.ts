import { createHash } from 'node:crypto';

export const checksum = (table) => createHash('sha256').update(JSON.stringify(table)).digest('hex').slice(0, 32);
