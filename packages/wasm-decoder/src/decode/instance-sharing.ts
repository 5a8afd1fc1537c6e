// Browsers allow a page only about a hundred WebAssembly memories, so the small decoders of a crowd share instances.

/** So many instances of a module are made in a worker before any is shared, which keeps the usual page's files apart. */
const UNSHARED_INSTANCES = 4;
/** A trap ends all the decoders in an instance, which then resume in workers of their own. This bounds how many. */
const MAX_TENANTS = 12;

interface Instance {
  exports: Promise<unknown>;
  tenants: number;
  /** A closed decoder frees nothing, and may have been closed for a fault, so nobody moves in after one has left. */
  isRetired: boolean;
}

/** One decoder's place in an instance. */
export interface Tenancy<Exports> {
  wasm: Exports;
  /** Gives whether this was the last decoder in the instance. */
  leave(): boolean;
}

/** This worker's instances that have an open decoder, by the module's name. */
const inUse = new Map<string, Set<Instance>>();

/** A place among the decoders that give the same `group`. Without one, an instance that no other decoder will join. */
export async function joinInstance<Exports>(
  group: string | undefined,
  create: () => Promise<Exports>,
): Promise<Tenancy<Exports>> {
  const peers = (group && inUse.get(group)) || new Set();
  if (group) inUse.set(group, peers);
  const [emptiest] = [...peers]
    .filter(({ tenants, isRetired }) => !isRetired && tenants < MAX_TENANTS)
    .sort((a, b) => a.tenants - b.tenants);
  const instance =
    emptiest && peers.size >= UNSHARED_INSTANCES ? emptiest : { exports: create(), tenants: 0, isRetired: false };
  peers.add(instance);
  instance.tenants++;
  let hasLeft = false;
  const leave = () => {
    if (hasLeft) return false;
    hasLeft = instance.isRetired = true;
    return !--instance.tenants && peers.delete(instance);
  };
  try {
    return { wasm: (await instance.exports) as Exports, leave };
  } catch (error) {
    leave();
    throw error;
  }
}
