// A .pyi beside its .py adds types, overloads, and the names that only it shows.
import type { Declaration, Signature } from "../declarations.js";
import { declarationsIn, type PythonModule, type Scope } from "./module.js";

export function withStub(module: PythonModule, stub: PythonModule): PythonModule {
  return {
    ...module,
    doc: module.doc ?? stub.doc,
    scope: mergedScope(module.scope, stub.scope),
    exports: stub.exports ?? module.exports,
    hasComputedExports: (stub.exports ? stub : module).hasComputedExports,
    doubt: module.doubt ?? stub.doubt,
    gap: module.gap ?? stub.gap,
  };
}

function mergedScope(own: Scope, stubs: Scope): Scope {
  const scope = new Map(own);
  for (const [name, stub] of stubs) {
    const binding = own.get(name);
    if (binding && stub.kind === "import") continue;
    scope.set(name, binding?.kind === stub.kind ? completedByStub(binding as Declaration, stub as Declaration) : stub);
  }
  return scope;
}

function completedByStub(own: Declaration, stub: Declaration): Declaration {
  const scopeOf = ({ members }: Declaration): Scope => new Map(members.map((member) => [member.name, member]));
  const hasOverloads = Boolean(stub.overloads?.length);
  return {
    ...own,
    doc: own.doc ?? stub.doc,
    type: stub.type ?? own.type,
    deprecated: own.deprecated ?? stub.deprecated,
    members: declarationsIn(mergedScope(scopeOf(own), scopeOf(stub))),
    overloads: hasOverloads ? stub.overloads : own.overloads,
    signature: own.signature && stub.signature && !hasOverloads ? typed(own.signature, stub.signature) : own.signature,
  };
}

function typed(own: Signature, stub: Signature): Signature {
  const typeOf = (name: string): string | undefined => stub.parameters.find((other) => other.name === name)?.type;
  return {
    ...own,
    typeParameters: stub.typeParameters ?? own.typeParameters,
    parameters: own.parameters.map((parameter) => ({ ...parameter, type: typeOf(parameter.name) ?? parameter.type })),
    returns: stub.returns ?? own.returns,
  };
}
