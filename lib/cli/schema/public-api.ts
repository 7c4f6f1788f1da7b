// Reads the package's public API from its declaration files, as a user's editor sees it.
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import ts from 'typescript';

/** An export, or a member of one. */
export interface ApiItem {
  /** The name as it is used: `configure`, `MDC.run`, or `Logger.info` for a method of a logger. */
  readonly name: string;
  /** A `callback` is a property that takes a function, such as an option. */
  readonly kind: 'function' | 'method' | 'callback' | 'property' | 'object' | 'class' | 'interface' | 'type';
  /** Its signatures or its type, as TypeScript. */
  readonly declarations: readonly string[];
  readonly text: string;
  readonly examples: readonly string[];
  readonly members: readonly ApiItem[];
}

/** One of the package's entry points, such as `logwright/http`. */
export interface ApiEntry {
  readonly name: string;
  readonly items: readonly ApiItem[];
}

const FORMAT =
  ts.TypeFormatFlags.NoTruncation |
  ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope |
  ts.TypeFormatFlags.UseSingleQuotesForStringLiteralType;

const fileOf = (symbol: ts.Symbol): string => symbol.declarations?.[0]?.getSourceFile().fileName ?? '';

/**
 * The compiler prints the path of a type that is not imported, and `| undefined` after each optional parameter.
 * It also picks the order of a union's words and of an inferred object's properties, which differs between its
 * versions, so those are sorted.
 */
function tidied(item: ApiItem): ApiItem {
  const declarations = item.declarations.map((each) =>
    each
      .replace(/import\(.*?\)\./g, '')
      .replace(/(\?: [^?]*?) \| undefined(?=[,)])/g, '$1')
      .replace(/'[\w-]+'( \| '[\w-]+')+/g, (words) => words.split(' | ').sort().join(' | ')),
  );
  const members = item.members.map(tidied);
  // Inferred properties have no doc comments.
  if (members.every(({ kind, text }) => kind === 'property' && !text))
    members.sort((a, b) => (a.name < b.name ? -1 : 1));
  return { ...item, declarations, members };
}

class ApiReader {
  private readonly checker: ts.TypeChecker;

  constructor(private readonly program: ts.Program) {
    this.checker = program.getTypeChecker();
  }

  exportsOf(file: string): ApiItem[] {
    const source = this.program.getSourceFile(file) as ts.SourceFile;
    const exported = this.checker.getExportsOfModule(this.checker.getSymbolAtLocation(source) as ts.Symbol);
    return exported.flatMap((each) => this.exported(each)).map(tidied);
  }

  private exported(exported: ts.Symbol): ApiItem[] {
    const { checker } = this;
    const { name } = exported;
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    // The types of the `config` object mirror the elements, which have a reference of their own.
    if (fileOf(symbol).includes('object-types')) return [];
    const value = symbol.flags & ts.SymbolFlags.Value ? checker.getTypeOfSymbol(symbol) : undefined;
    const type = symbol.flags & ts.SymbolFlags.Type ? checker.getDeclaredTypeOfSymbol(symbol) : undefined;
    const own = this.commentOf(symbol, value?.getCallSignatures());
    // An alias such as `type Logger = logger.Logger` has its comment on the class.
    const comment = own.text || !type?.symbol ? own : this.commentOf(type.symbol);
    const members = [
      ...(value ? this.membersOf(name, value) : []),
      ...(type?.isUnion() || !type ? [] : this.membersOf(name, type)),
    ];
    const item = { name, ...comment, members };
    if (value && value.getCallSignatures().length > 0)
      return [{ ...item, kind: 'function', declarations: this.signatures(name, value) }];
    if (symbol.flags & ts.SymbolFlags.Class || (type?.symbol?.flags ?? 0) & ts.SymbolFlags.Class)
      return [{ ...item, kind: 'class', declarations: [] }];
    if (!type) return [{ ...item, kind: 'object', declarations: [] }];
    if (members.length > 0) return [{ ...item, kind: 'interface', declarations: [] }];
    const meaning = checker.typeToString(type, undefined, FORMAT | ts.TypeFormatFlags.InTypeAlias);
    return [{ ...item, kind: 'type', declarations: [`type ${name} = ${meaning}`] }];
  }

  private membersOf(owner: string, type: ts.Type): ApiItem[] {
    return type.getProperties().flatMap((member): ApiItem[] => {
      const declaration = member.declarations?.[0];
      if (!declaration || !this.isPublic(member, declaration)) return [];
      const declared = this.checker.getTypeOfSymbol(member);
      const isOptional = (member.flags & ts.SymbolFlags.Optional) !== 0;
      const present = isOptional ? declared.getNonNullableType() : declared;
      const calls = present.getCallSignatures();
      const label = member.name + (isOptional ? '?' : '');
      const item = { name: `${owner}.${member.name}`, ...this.commentOf(member, calls), members: [] };
      const isCallback = isOptional && !(member.flags & ts.SymbolFlags.Method);
      if (calls.length > 0 && !isCallback)
        return [{ ...item, kind: 'method', declarations: this.signatures(label, present) }];
      const declarations = [`${label}: ${this.checker.typeToString(present, undefined, FORMAT)}`];
      return [{ ...item, kind: calls.length > 0 ? 'callback' : 'property', declarations }];
    });
  }

  private isPublic(member: ts.Symbol, declaration: ts.Declaration): boolean {
    const source = declaration.getSourceFile();
    return (
      !this.program.isSourceFileDefaultLibrary(source) &&
      !this.program.isSourceFileFromExternalLibrary(source) &&
      !/^(#|__@)/.test(member.name) &&
      !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier)
    );
  }

  private signatures(name: string, type: ts.Type): string[] {
    return type
      .getCallSignatures()
      .map((each) => name + this.checker.signatureToString(each, undefined, FORMAT));
  }

  /** The doc comment of a symbol. If it has none, those of its signatures are used, as an editor would. */
  private commentOf(
    symbol: ts.Symbol,
    signatures: readonly ts.Signature[] = [],
  ): Pick<ApiItem, 'text' | 'examples'> {
    const comments = [symbol, ...signatures].map((each) => ({
      text: ts.displayPartsToString(each.getDocumentationComment(this.checker)),
      examples: each
        .getJsDocTags(this.checker)
        .filter(({ name }) => name === 'example')
        .map(({ text }) =>
          ts
            .displayPartsToString(text)
            .replace(/^```.*\n?/gm, '')
            .trim(),
        ),
    }));
    return {
      text: comments.find(({ text }) => text)?.text ?? '',
      examples: [...new Set(comments.flatMap(({ examples }) => examples))],
    };
  }
}

interface Target {
  readonly types?: string;
  readonly default?: string | Target;
}

/** The declaration file of an entry in package.json's `exports`. Conditions other than the default are skipped. */
function typesOf(target: string | Target | undefined): string | undefined {
  return typeof target === 'object' ? (target.types ?? typesOf(target.default)) : undefined;
}

/** Reads every entry point of the built package at `root`. */
export function readPublicApi(root: string): ApiEntry[] {
  const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as {
    name: string;
    exports: Record<string, string | Target>;
  };
  const entries = Object.entries(manifest.exports).flatMap(([path, target]) => {
    const types = typesOf(target);
    return types === undefined ? [] : { name: posix.join(manifest.name, path), file: join(root, types) };
  });
  const reader = new ApiReader(
    ts.createProgram(
      entries.map(({ file }) => file),
      {
        module: ts.ModuleKind.Node20,
        strict: true,
        types: ['node'],
        typeRoots: [join(root, 'node_modules/@types')],
      },
    ),
  );
  return entries.map(({ name, file }) => ({ name, items: reader.exportsOf(file) }));
}
