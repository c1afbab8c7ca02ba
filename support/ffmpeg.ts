import { runTool } from './tools.js';

/** It also shows, before any long work, that FFmpeg is installed. */
export async function ffmpegVersion(): Promise<string> {
  return /version (\S+)/.exec(await runTool('ffmpeg', ['-version']))?.[1] ?? 'unknown';
}

/** The first line that FFmpeg printed, without the address that starts it. */
export const ffmpegComplaint = (printed: string): string =>
  printed
    .trim()
    .split('\n')[0]
    .replace(/^\[.*?\] /, '');
