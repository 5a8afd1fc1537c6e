// A lazy module is bundled alone, so it has its own copy of every module that it imports, variables included. State
// that the whole page must share, such as its settings or its compiled modules, is therefore kept in one map, which
// `importLazy` hands to each lazy module as it loads.

export type PageStates = Map<string, unknown>;

let states: PageStates = new Map();

/**
 * Declares state that the entry script and all lazy modules share, and returns its getter. Call the getter on each
 * use: while a lazy module's top level runs, it does not have the page's map yet.
 */
export function pageState<State>(name: string, create: () => State): () => State {
  return () => {
    if (!states.has(name)) states.set(name, create());
    return states.get(name) as State;
  };
}

export const pageStates = (): PageStates => states;

/** The build exports this from every lazy module, for `importLazy` to call. */
export function adoptPageStates(given: PageStates): void {
  states = given;
}
