import type ts from 'typescript';

export type Kind = 'selectors' | 'sleeps' | 'verify' | 'unawaited';

/** Whether a report is due. Where the checker cannot tell, a report is neither right nor wrong. */
export type Label = 'due' | 'undecided' | 'wrong';

/** Statements or functions, each with its label. */
export type Labels = Map<ts.Node, Label>;
