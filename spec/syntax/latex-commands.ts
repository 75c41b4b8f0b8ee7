/** What the LaTeX commands of session types stand for. As in TeX, `#1` is the first argument. */

const each = (names: string, text: string): [string, string][] =>
  names.split(' ').map((name) => [name, text]);

const GREEK = { alpha: 'α', beta: 'β', gamma: 'γ', delta: 'δ', sigma: 'σ', tau: 'τ', ell: 'ℓ', Sigma: 'Σ' };

export const DOUBLE_STRUCK: ReadonlyMap<string, string> = new Map(
  [...'𝔸𝔹ℂ𝔻𝔼𝔽𝔾ℍ𝕀𝕁𝕂𝕃𝕄ℕ𝕆ℙℚℝ𝕊𝕋𝕌𝕍𝕎𝕏𝕐ℤ'].map((letter) => [letter.normalize('NFKC'), letter]),
);

export const BRACKETS_OF_ENVIRONMENTS: ReadonlyMap<string, string> = new Map([
  ...each('cases dcases Bmatrix', '{}'),
  ...each('pmatrix', '()'),
  ...each('bmatrix', '[]'),
  ...each('array tabular matrix aligned align split gather gathered multline eqnarray', ''),
  ...each('equation displaymath math center', ''),
]);

/** Commands that stand for something which must be written out. */
export const UNREAD_COMMANDS: ReadonlyMap<string, string> = new Map([
  ...each('overline bar', 'the dual of a type is not read; write it out, as "sessioncheck dual" does'),
  ...each('in sum', 'an indexed choice is not read; list each branch'),
  ...each('ldots cdots dots vdots', 'an ellipsis is not read; write the type out'),
]);

export const LATEX_COMMANDS: ReadonlyMap<string, string> = new Map([
  ...each('oplus bigoplus', '⊕'),
  ...each('& with bigwith binampersand', '\\&'),
  ...each('{ lbrace', '\\{'),
  ...each('} rbrace', '\\}'),
  ...each('triangleq coloneqq defeq', '='),
  ...each('to rightarrow', '→'),
  ...each('mid vert |', '|'),
  ...each('cdot ldotp', '.'),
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
  ...each('mathsf mathtt mathit mathrm mathbf mathcal mathbin mathop mathord boldsymbol bm', ' #1 '),
  ...each(
    'text textsf texttt textit textrm textbf textsc textnormal emph mbox operatorname ensuremath',
    ' #1 ',
  ),
  ...each(', ; : ! quad qquad [ ] ( ) nonumber', ' '),
  ...each('big Big bigg Bigg bigl bigr Bigl Bigr sf tt it rm bf displaystyle small', ' '),
  ...each('label hspace color', ' #0'),
  ...each('textcolor stackrel overset', ' #2 '),
  [' ', ' '],
  ['\n', ' '],
  // The paper's own.
  ...each('inchoicetop ichoice', '⊕'),
  ...each('outchoicetop echoice', '\\&'),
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
  ...each('RoleFmt LabelFmt PayloadFmt ltRecVar', ' #1 '),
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
