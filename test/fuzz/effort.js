/** MONOPATH_FUZZ=n runs n times as many cases. */
export const effort = Number(process.env.MONOPATH_FUZZ ?? 1);
export const timeout = effort * 120_000;
