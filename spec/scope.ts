/** The binders around the current place of a traversal; the innermost of a name wins. */
export class Scope<Meaning> {
  private readonly meanings = new Map<string, Meaning[]>();

  bind(name: string, meaning: Meaning): void {
    const stack = this.meanings.get(name);
    if (stack) stack.push(meaning);
    else this.meanings.set(name, [meaning]);
  }

  unbind(name: string): Meaning | undefined {
    return this.meanings.get(name)?.pop();
  }

  lookup(name: string): Meaning | undefined {
    return this.meanings.get(name)?.at(-1);
  }
}
