import { XMLBuilder } from 'fast-xml-parser';
import { formatSettings } from '../../../rtl-gen/configure.js';
import { formatMismatch } from '../check/failure.js';
import type { BlockReport, JobReport } from './report.js';

/** XML has no way to write most control characters. */
const printable = (text: string): string => text.replace(/[^\n\P{Cc}]/gu, '?');

function counts(jobs: readonly JobReport[]): object {
  return { '@_tests': jobs.length, '@_failures': jobs.filter(({ passed }) => !passed).length };
}

function testCase(block: string, { name, settings, seconds, passed, mismatches, failures }: JobReport): object {
  const failure = {
    '@_message': `mismatches: ${mismatches}`,
    '#text': printable(failures.map(formatMismatch).join('\n')),
  };
  const output = settings && { 'system-out': printable(`Settings: ${formatSettings(settings)}`) };
  return {
    '@_classname': block,
    '@_name': printable(name),
    '@_time': seconds,
    ...(passed ? {} : { failure }),
    ...output,
  };
}

/** A suite for each block, and a case for each job. */
export function junitXml(reports: readonly BlockReport[]): string {
  const testsuite = reports.map(({ block, jobs }) => ({
    '@_name': block,
    ...counts(jobs),
    testcase: jobs.map((job) => testCase(block, job)),
  }));
  return new XMLBuilder({ ignoreAttributes: false, format: true, suppressEmptyNode: true }).build({
    '?xml': { '@_version': '1.0', '@_encoding': 'UTF-8' },
    testsuites: { '@_name': 'pelgate', ...counts(reports.flatMap(({ jobs }) => jobs)), testsuite },
  });
}
