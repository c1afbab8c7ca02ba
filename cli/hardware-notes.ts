// What a table of results does not show: where other hardware ran than the selected, what judged it, and which records
// did not run.
import { formatSettings, settingsUnlike } from '../rtl-gen/configure.js';
import type { BlockReport, JobReport } from '../sim/engine/regression/report.js';
import { total } from '../support/arrays.js';
import { plural } from '../support/wording.js';

/** The settings that a job's records changed. A rig is other hardware, and its name says so. */
export function variantOf({ settings }: BlockReport, job: JobReport): string {
  return job.settings && job.stimulus !== 'rig' ? formatSettings(settingsUnlike(job.settings, settings)) : '';
}

/** What the stream's hashes say of the pictures that the model decoded for the block. */
function hashNotes(jobs: readonly JobReport[]): string[] {
  const note = (verdict: boolean | null, text: string): string[] => {
    // A picture that needs several designs has a job for each, with the settings after its name.
    const names = jobs.flatMap(({ name, verified }) => (verified === verdict ? name.replace(/ \([^()]*\)$/, '') : []));
    const count = new Set(names).size;
    return count > 0 ? [`${text} ${plural(count, 'decoded picture')}`] : [];
  };
  const all = [
    ...note(true, "the stream's hash confirms"),
    ...note(false, "the stream's hash differs for"),
    ...note(null, 'the stream has no hash to confirm'),
  ];
  return all.length > 0 ? [all.join('; ')] : [];
}

function reachNotes({ reach = {} }: BlockReport): string[] {
  const counts = Object.entries(reach).map(
    ([heading, { reached, missed }]) => `${reached.length} of the ${reached.length + missed.length} ${heading}`,
  );
  return counts.length > 0 ? [`reached ${counts.join(', ')}; --json lists them`] : [];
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
    hashNotes(jobs),
    reachNotes(report),
    judged > 0 ? [`the model, not the recorded results, judged ${plural(judged, 'record')}`] : [],
    leftOut.length > 0 ? [`left out ${records(leftOut)} for other settings`] : [],
  ].flat();
}
