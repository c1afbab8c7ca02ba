// What a table of results does not show: where other hardware ran than the selected, and which records did not run.
import { formatSettings, settingsUnlike } from '../rtl-gen/configure.js';
import type { BlockReport, JobReport } from '../sim/engine/regression/report.js';
import { total } from '../support/arrays.js';
import { plural } from '../support/wording.js';

/** The settings that a job's records changed. A rig is other hardware, and its name says so. */
export function variantOf({ settings }: BlockReport, job: JobReport): string {
  return job.settings && job.stimulus !== 'rig' ? formatSettings(settingsUnlike(job.settings, settings)) : '';
}

export function hardwareNotes(report: BlockReport): string[] {
  const { rtl, netlist, until, jobs, leftOut = [] } = report;
  const records = (own: readonly { records: number }[]): string =>
    plural(total(own.map((one) => one.records)), 'record');
  const variants = [...new Set(jobs.map((job) => variantOf(report, job)))].filter(Boolean).map((variant) => {
    return `${records(jobs.filter((job) => variantOf(report, job) === variant))} ran with ${variant}`;
  });
  const judged = total(jobs.map(({ judgedByModel = 0 }) => judgedByModel));
  return [
    rtl ? [`ran module ${rtl.top} of ${rtl.folder}`] : [],
    netlist ? ['ran the synthesized gates'] : [],
    until ? [`each job ended with the batch that holds its record ${until}, as --until asks`] : [],
    variants.length > 0 ? [variants.join('; ')] : [],
    judged > 0 ? [`the model, not the recorded results, judged ${plural(judged, 'record')}`] : [],
    leftOut.length > 0 ? [`left out ${records(leftOut)} for other settings`] : [],
  ].flat();
}
