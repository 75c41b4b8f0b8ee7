/** Reading a certificate that was saved, alone or within the output of `check --json`. */
import { z } from 'zod';
import type { Certificate } from '../spec/certificate';
import { JUDGEMENTS } from '../spec/certificate';
import { ORIENTATIONS, RELATIONS, VARIANCES } from '../spec/question';
import { errorAtPath, parseJson } from '../spec/syntax/json-document';
import { isRecord } from '../spec/syntax/json-term';
import type { Source } from '../spec/syntax/source';
import { FORMAT_VERSION, validated } from './documents';
import { questionsIn } from './schema';

const place = z.int().nonnegative();

export const stepSchema = z.union([
  z.strictObject({ label: z.string(), into: z.literal('payload').optional() }),
  z.strictObject({ into: z.enum(['from', 'to']) }),
]);

export const certificateSchema = z.object({
  version: z.literal(FORMAT_VERSION),
  relation: z.enum(RELATIONS),
  left: z.looseObject({ kind: z.string() }),
  right: z.looseObject({ kind: z.string() }),
  variance: z.enum(VARIANCES).optional(),
  result: z.boolean(),
  simulation: z.array(z.tuple([place, place, z.enum(JUDGEMENTS)])).optional(),
  asyncSimulation: z
    .object({
      pairs: z.array(z.tuple([place, place, place])),
      pending: z.array(
        z.object({
          accepts: z.boolean(),
          next: z.array(z.object({ label: z.string(), sort: z.string().optional(), to: place })),
        }),
      ),
    })
    .optional(),
  path: z.array(stepSchema).optional(),
  facts: z.array(z.tuple([place, place])).optional(),
});

const outputSchema = z.object({
  result: z.boolean(),
  relation: z.enum(RELATIONS).optional(),
  orientation: z.enum(ORIENTATIONS).optional(),
  certificate: certificateSchema,
});

/** `stated` is what the output around the certificate says, if there is any. */
export function readCertificate(source: Source): {
  certificate: Certificate;
  stated?: z.infer<typeof outputSchema>;
} {
  const value = parseJson(source);
  if (isRecord(value) && 'result' in value && !('certificate' in value) && !('left' in value))
    throw errorAtPath(source, [], 'this verdict has no certificate');
  const stated =
    isRecord(value) && 'certificate' in value
      ? validated(source, 'certificate', outputSchema, value)
      : undefined;
  const stored = stated?.certificate ?? validated(source, 'certificate', certificateSchema, value);
  const [question] = questionsIn(stored, source, stated ? ['certificate'] : []);
  return { certificate: { ...stored, ...question } as Certificate, stated };
}
