// Writes schemas/ from the definitions that the readers use. With --check, fails if the files are out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import { z } from 'zod';
import { baselineSchema } from '../dist/conformance/stored/baseline.js';
import { configSchema } from '../dist/conformance/config.js';
import { reportSchema } from '../dist/conformance/stored/report.js';
import { certificateSchema } from '../dist/corpus/certificates.js';
import { corpusSchema } from '../dist/corpus/schema.js';

const SCHEMAS = {
  config: configSchema,
  corpus: corpusSchema,
  baseline: baselineSchema,
  report: reportSchema,
  certificate: certificateSchema,
};

for (const [name, schema] of Object.entries(SCHEMAS)) {
  const path = `schemas/${name}.schema.json`;
  const document = {
    title: `sessioncheck ${name}`,
    ...z.toJSONSchema(schema, { io: 'input', target: 'draft-7' }),
  };
  const text = `${JSON.stringify(document, undefined, 2)}\n`;
  if (!process.argv.includes('--check')) writeFileSync(path, text);
  else if (readFileSync(path, 'utf8') !== text) {
    console.error(`${path} is out of date: run npm run schemas`);
    process.exitCode = 1;
  }
}
