/** The work makes many short-lived terms, which a large young generation collects far more cheaply. */
export const THREAD_RESOURCES = { maxYoungGenerationSizeMb: 96, stackSizeMb: 16 };
