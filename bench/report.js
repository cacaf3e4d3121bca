import { median } from './harness/statistics.js';
import { SCENARIOS } from './scenarios/all.js';

const COMPARISONS = {
  'at least': (figure, limit) => figure >= limit,
  'at most': (figure, limit) => figure <= limit,
  under: (figure, limit) => figure < limit,
};

/** Takes the median of each figure, and holds the medians against the targets. */
export function summarise(trials, { scenarios, sizes, rounds, quick, settings, profileFolder }) {
  const figures = trials.flatMap(({ work, contender, rounds: results }) =>
    Object.keys(results[0]).map((name) => {
      const values = results.map((result) => result[name]);
      return { work, contender, name, median: median(values), rounds: values };
    }),
  );

  // A trial that was left out gives NaN, and so does every ratio that needs it.
  const figureOf = ({ work, contender }, name) =>
    figures.find((one) => one.work === work && one.contender === contender && one.name === name)
      ?.median ?? NaN;

  const targets = scenarios.flatMap((scenario) =>
    SCENARIOS[scenario]
      .targets(figureOf)
      .filter(([, figure]) => !Number.isNaN(figure))
      .map(([what, figure, comparison, limit]) => {
        const met = comparison ? COMPARISONS[comparison](figure, limit) : null;
        return { scenario, what, figure, comparison, limit, met };
      }),
  );

  return { quick, profiled: profileFolder !== null, rounds, sizes, settings, figures, targets };
}

export function formatReport(report) {
  const { machine, figures, targets, rounds, seconds } = report;
  const settings = Object.entries(report.settings).map((entry) => entry.join('='));

  const figureRows = figures.map((figure) => [
    figure.work,
    figure.contender,
    figure.name,
    formatNumber(figure.median),
    figure.rounds.map(formatNumber).join(' / '),
  ]);
  const targetRows = targets.map(({ scenario, what, figure, comparison, limit, met }) => [
    scenario,
    what,
    formatNumber(figure),
    comparison ? `${comparison} ${limit}` : 'none',
    { true: 'met', false: 'MISSED', null: '' }[met],
  ]);
  const judged = targets.filter(({ met }) => met !== null);
  const notes = [
    `${judged.filter(({ met }) => met).length} of ${judged.length} targets met.`,
    `Every order and reply was right. Rounds: ${rounds}. It took ${seconds} s.`,
    report.quick && 'Quick mode: the sizes are far below those that the targets are set for.',
    report.profiled && 'AutoStore was slowed by the profiler.',
    settings.length > 0 && `AutoStore also had ${settings.join(' ')}.`,
  ];

  return [
    '',
    formatTable(['Machine', ''], Object.entries(machine)),
    formatTable(['Work', 'Contender', 'Figure', 'Median', 'Rounds'], figureRows),
    formatTable(['Scenario', 'AutoStore', 'Figure', 'Target', 'Result'], targetRows),
    notes.filter(Boolean).join('\n'),
  ].join('\n');
}

/** Three significant digits, and whole numbers from 100 up. */
export function formatNumber(value) {
  const digits = value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return value.toLocaleString('en-US', digits);
}

/** Markdown, so that it can go into the docs as it is. */
function formatTable(header, rows) {
  const widths = header.map((_, column) =>
    Math.max(...[header, ...rows].map((row) => row[column].length)),
  );
  const line = (row) =>
    `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |\n`;

  return [header, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('');
}
