import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';

const DOCS = join(import.meta.dirname, '..', '..', 'docs');
const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
const figure = (value) => (value >= 100 ? Math.round(value).toLocaleString('en') : value.toFixed(1));

/** A workload's medians, and how much better logwright did than the first peer in each round. */
export function summarise({ name, unit, runs }, measured) {
  const baseline = measured[runs.findIndex((run) => run.baseline)];
  const samples = measured.map((values) =>
    baseline && values !== baseline ? values.map((value) => value - median(baseline)) : values,
  );
  const [own, rival] = samples;
  const comparable = rival !== undefined && (unit !== 'B' || median(own) >= 1);
  const ratios = comparable ? own.map((value, round) => rival[round] / value) : [];
  return { name, unit, ratios, medians: runs.map(({ label }, index) => [label, median(samples[index])]) };
}

/** The first two lines of a table. */
export function heading(hasPeers) {
  return hasPeers
    ? '| Workload | logwright | Beside | Ratio (range) |\n|---|--:|---|---|'
    : '| Workload | logwright |\n|---|--:|';
}

/** One row of a table. */
export function row({ name, unit, ratios, medians }) {
  const [[, own], ...peers] = medians;
  const start = `| ${name} | ${figure(own)} ${unit} |`;
  if (peers.length === 0) return start;
  const [least, most] = [Math.min(...ratios), Math.max(...ratios)].map((ratio) => ratio.toFixed(2));
  const spread = ratios.length === 0 ? '' : `**${median(ratios).toFixed(2)}** (${least}–${most})`;
  return `${start} ${peers.map(([label, value]) => `${label} ${figure(value)}`).join('; ')} | ${spread} |`;
}

function chart(results) {
  const shown = results.map(({ name, ratios }) => ({ name, ratio: median(ratios) }));
  const [left, step, scale] = [230, 26, 400 / Math.max(...shown.map(({ ratio }) => ratio))];
  const height = shown.length * step + 60;
  const bars = shown.map(({ name, ratio }, index) => {
    const y = 40 + index * step;
    return `<text x="${left - 8}" y="${y + 13}" text-anchor="end">${name}</text><rect x="${left}" y="${y}" width="${Math.round(ratio * scale)}" height="18" fill="#2a6fb0"/><text x="${Math.round(left + ratio * scale + 6)}" y="${y + 13}">${ratio.toFixed(1)}×</text>`;
  });
  const one = Math.round(left + scale);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="690" height="${height}" font-family="sans-serif" font-size="13" fill="#222">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    `<text x="${left}" y="22" font-weight="bold">pino's CPU time, as a multiple of logwright's</text>`,
    ...bars,
    `<path d="M${one} 34V${height - 22}" stroke="#d9822b" stroke-width="2"/><text x="${one}" y="${height - 7}" text-anchor="middle">pino</text>`,
    '</svg>\n',
  ].join('\n');
}

/** Puts each table into docs/performance.md, between the marks with its name, and draws the chart. */
export async function publish(tables, rounds) {
  const require = createRequire(import.meta.url);
  const peers = ['pino', 'pino-http', 'express', 'fastify', 'winston', 'log4js']
    .map((name) => `${name} ${require(`${name}/package.json`).version}`)
    .join(', ');
  const machine = `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${process.platform}`;
  const parts = tables.map(({ name, version, results }) => [
    name,
    [`On Node ${version}:`, '', heading(results[0].medians.length > 1), ...results.map(row)].join('\n'),
  ]);
  parts.push(['machine', `The figures are medians of ${rounds} rounds on ${machine}, with ${peers}.`]);
  const page = join(DOCS, 'performance.md');
  let text = readFileSync(page, 'utf8');
  for (const [name, part] of parts) {
    const marked = new RegExp(`(<!-- ${name} -->)[^]*(<!-- end of ${name} -->)`);
    if (!marked.test(text)) throw new Error(`${page} has no place for "${name}"`);
    text = text.replace(marked, (_, start, end) => `${start}\n\n${part}\n\n${end}`);
  }
  writeFileSync(page, await format(text, { ...(await resolveConfig(page)), filepath: page }));
  writeFileSync(join(DOCS, 'performance.svg'), chart(tables[0].results));
}
