import type { Command } from 'commander';
import { readCertificate } from '../../corpus/certificates';
import { certificateFault } from '../../relations/operations/verdicts';
import { definitionOf, swapsSides } from '../../relations/table';
import type { Certificate } from '../../spec/certificate';
import type { Orientation, Question, Variance } from '../../spec/question';
import { pairHasCarriedTypes, SIDES, swapSides, varianceOf, VARIANCES } from '../../spec/question';
import { printTerm } from '../../spec/syntax/print';
import { readSource } from '../../spec/syntax/source';
import { choice, jsonOption, orientationOption, readQuestion, sourcesOf } from '../arguments';
import { conclude } from '../output';

function isAbout(
  certificate: Certificate,
  left: string,
  right: string | undefined,
  isSwapped: boolean,
): boolean {
  const given = readQuestion(sourcesOf(left, right), certificate.relation);
  const wanted = isSwapped ? swapSides(given) : given;
  return SIDES.every((side) => printTerm(wanted[side]) === printTerm(certificate[side]));
}

/** The variance that the verdict is under, where there is a carried type for it to apply to. */
const varianceIn = (certificate: Certificate): Variance | undefined =>
  definitionOf(certificate.relation).takesVariance && pairHasCarriedTypes(certificate)
    ? varianceOf(certificate as Question)
    : undefined;

export function define(command: Command): void {
  command
    .description('check a certificate from "check --json", without any search')
    .argument('<file>', 'the certificate, or the whole output of check; - for standard input')
    .argument('[left]', 'the types that it must be about')
    .argument('[right]')
    .addOption(orientationOption('which way round the types are given'))
    .addOption(choice('--variance <variance>', 'the variance that its verdict must be under', VARIANCES))
    .addOption(jsonOption())
    .action(
      (
        file: string,
        left: string | undefined,
        right: string | undefined,
        options: { json?: boolean; orientation?: Orientation; variance?: Variance },
      ) => {
        const { certificate, stated } = readCertificate(readSource(file));
        const { relation, result } = certificate;
        let fault = certificateFault(certificate);
        if (stated && (stated.result !== result || (stated.relation ?? relation) !== relation))
          fault = 'it is not for the verdict that stands beside it';
        // The certificate itself is always in the paper's order.
        const orientation = options.orientation ?? (left === undefined ? stated?.orientation : undefined);
        const isSwapped = swapsSides(relation, orientation);
        if (stated && swapsSides(relation, stated.orientation) !== isSwapped)
          fault = `its verdict was given with --orientation ${stated.orientation ?? 'paper'}`;
        else if (left !== undefined && !isAbout(certificate, left, right, isSwapped))
          fault = 'it is about other types';
        const variance = varianceIn(certificate);
        if (variance && options.variance && variance !== options.variance)
          fault = `its verdict is under the variance ${variance}`;
        const conditions = [
          ...(isSwapped ? [", in Gay and Hole's order"] : []),
          ...(variance ? [`, with carried types compared under the variance ${variance}`] : []),
        ].join('');
        const valid = {
          valid: true,
          relation,
          result,
          variance,
          orientation: isSwapped ? orientation : undefined,
        };
        const text = (): string =>
          fault
            ? `refused: ${fault}`
            : `valid: it shows that ${definitionOf(relation).sentences[result ? 'yes' : 'no']}${conditions}`;
        conclude(options, fault ? { valid: false, fault } : valid, text, !fault);
      },
    );
}
