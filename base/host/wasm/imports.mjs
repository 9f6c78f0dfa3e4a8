// @ts-check
// What escape.c imports from JavaScript, as the module "host". It serves Node and browsers alike.

class Escape {
  /** @param {number} protection */
  constructor(protection) {
    this.protection = protection;
  }
}

/**
 * @param {() => WebAssembly.Exports} getExports gives those of the instance, once it exists
 * @returns {WebAssembly.ModuleImports}
 */
export function hostImports(getExports) {
  return {
    /** @param {number} protection */
    catch_escape(protection) {
      try {
        /** @type {(protection: number) => void} */ (getExports().host_call_job)(protection);
        return 1;
      } catch (thrown) {
        if (thrown instanceof Escape && thrown.protection === protection) return 0;
        throw thrown;
      }
    },
    /** @param {number} protection */
    throw_escape(protection) {
      throw new Escape(protection);
    },
  };
}
