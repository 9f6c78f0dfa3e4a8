// @ts-check
// What escape.c imports from JavaScript, as the module "host". It serves Node and browsers alike.
// The program must be linked with --export-table.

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
    /**
     * @param {number} protection
     * @param {number} job a pointer to a function, which is an index in the module's table
     * @param {number} argument
     */
    catch_escape(protection, job, argument) {
      const functions = /** @type {WebAssembly.Table} */ (getExports().__indirect_function_table);
      try {
        functions.get(job)(argument);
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
