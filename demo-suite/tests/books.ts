export const GONE_GIRL = { isbn: '9780307588371', title: 'Gone Girl: A Novel' };
