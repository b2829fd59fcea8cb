import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const HIDDEN = ts.ModifierFlags.Private;

/** The exports, their members and the command's flags that the one built package has and the other lacks. */
export function breaksInPackage(before, after) {
  const kept = new Set(namesIn(after));
  return [...namesIn(before)].filter((name) => !kept.has(name)).map((name) => `${name} is gone`);
}

function* namesIn(folder) {
  const node = (...args) => execFileSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  const { exports, bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  for (const path of Object.keys(exports)) yield `entry point ${path}`;

  const listValues = "console.log(Object.keys(await import('ordergate')).join(' '))";
  for (const name of node('--input-type=module', '-e', listValues).match(/\S+/g)) {
    yield `value ${name}`;
  }
  yield* declaredIn(folder);
  for (const command of ['serve', 'migrate', 'check']) {
    for (const flag of node(bin.ordergate, command, '--help').match(/(?<=\s)--?[a-z][\w-]*/gi)) {
      yield `ordergate ${command} ${flag}`;
    }
  }
}

/** The settings are among these, as the members of `SettingValues`. */
function* declaredIn(folder) {
  const options = { module: ts.ModuleKind.NodeNext, strict: true, types: [] };
  const entry = ts.resolveModuleName('ordergate', join(folder, 'user.ts'), options, ts.sys);
  const file = entry.resolvedModule.resolvedFileName;
  const program = ts.createProgram([file], options);
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(file));

  for (const exported of checker.getExportsOfModule(module)) {
    yield `export ${exported.name}`;
    const isAlias = exported.flags & ts.SymbolFlags.Alias;
    const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    const statics = symbol.flags & ts.SymbolFlags.Class ? [checker.getTypeOfSymbol(symbol)] : [];
    for (const part of [...(type.isUnion() ? type.types : [type]), ...statics]) {
      if (part.isStringLiteral()) yield `export ${exported.name} '${part.value}'`;
      for (const { name, valueDeclaration } of part.isLiteral() ? [] : part.getProperties()) {
        const isHidden = valueDeclaration && ts.getCombinedModifierFlags(valueDeclaration) & HIDDEN;
        if (!isHidden && !name.startsWith('__')) yield `export ${exported.name}.${name}`;
      }
    }
  }
}
