/** What the LaTeX commands of session types stand for. As in TeX, `#1` is the first argument. */
import { entriesFor } from '../lists';

const GREEK = { alpha: 'α', beta: 'β', gamma: 'γ', delta: 'δ', sigma: 'σ', tau: 'τ', ell: 'ℓ', Sigma: 'Σ' };

export const DOUBLE_STRUCK: ReadonlyMap<string, string> = new Map(
  [...'𝔸𝔹ℂ𝔻𝔼𝔽𝔾ℍ𝕀𝕁𝕂𝕃𝕄ℕ𝕆ℙℚℝ𝕊𝕋𝕌𝕍𝕎𝕏𝕐ℤ'].map((letter) => [letter.normalize('NFKC'), letter]),
);

export const BRACKETS_OF_ENVIRONMENTS: ReadonlyMap<string, string> = new Map([
  ...entriesFor('cases dcases Bmatrix', '{}'),
  ...entriesFor('pmatrix', '()'),
  ...entriesFor('bmatrix', '[]'),
  ...entriesFor('array tabular matrix aligned align split gather gathered multline eqnarray', ''),
  ...entriesFor('equation displaymath math center', ''),
]);

/** Commands that stand for something which must be written out. */
export const UNREAD_COMMANDS: ReadonlyMap<string, string> = new Map([
  ...entriesFor('overline bar', 'the dual of a type is not read; write it out, as "sessioncheck dual" does'),
  ...entriesFor('in sum', 'an indexed choice is not read; list each branch'),
  ...entriesFor('ldots cdots dots vdots', 'an ellipsis is not read; write the type out'),
]);

export const LATEX_COMMANDS: ReadonlyMap<string, string> = new Map([
  ...entriesFor('oplus bigoplus', '⊕'),
  ...entriesFor('& with bigwith binampersand', '\\&'),
  ...entriesFor('{ lbrace', '\\{'),
  ...entriesFor('} rbrace', '\\}'),
  ...entriesFor('triangleq coloneqq defeq', '='),
  ...entriesFor('to rightarrow', '→'),
  ...entriesFor('mid vert |', '|'),
  ...entriesFor('cdot ldotp', '.'),
  ...Object.entries({
    mu: ' μ ',
    langle: '⟨',
    rangle: '⟩',
    lbrack: '[',
    rbrack: ']',
    colon: ':',
    prime: "'",
    _: '_',
  }),
  ...Object.entries({ top: '⊤', bot: '⊥', ...GREEK }),
  // Fonts, space and layout.
  ...entriesFor('mathsf mathtt mathit mathrm mathbf mathcal mathbin mathop mathord boldsymbol bm', ' #1 '),
  ...entriesFor(
    'text textsf texttt textit textrm textbf textsc textnormal emph mbox operatorname ensuremath',
    ' #1 ',
  ),
  ...entriesFor(', ; : ! quad qquad [ ] ( ) nonumber', ' '),
  ...entriesFor('big Big bigg Bigg bigl bigr Bigl Bigr sf tt it rm bf displaystyle small', ' '),
  ...entriesFor('label hspace color', ' #0'),
  ...entriesFor('textcolor stackrel overset', ' #2 '),
  [' ', ' '],
  ['\n', ' '],
  // The paper's own.
  ...entriesFor('inchoicetop ichoice', '⊕'),
  ...entriesFor('outchoicetop echoice', '\\&'),
  ...Object.entries({
    snd: '!#1 ',
    rcv: '?#1 ',
    rec: ' rec #1.',
    tend: ' end ',
    msg: ' #1 ',
    var: ' #1 ',
    varX: ' x ',
    varY: ' y ',
  }),
  // Those that nuscr prints.
  ...entriesFor('RoleFmt LabelFmt PayloadFmt ltRecVar', ' #1 '),
  ...Object.entries({
    ltEnd: ' end ',
    ltRec: ' rec(#1).(#2)',
    ltIntCSingle: '#1⊕#2(#3).#4',
    ltExtCSingle: '#1\\&#2(#3).#4',
    ltIntCRaw: '#1⊕\\{#2\\}',
    ltExtCRaw: '#1\\&\\{#2\\}',
    commChoice: '#1(#2).#3,',
  }),
]);
