// Declares each local where a reader expects it.

function depthOf(line: string): number {
  return line.search(/\S/);
}

/** The line that closes the braces round line `start`. */
function scopeEnd(lines: readonly string[], start: number): number {
  const end = lines.findIndex((line, index) => index > start && depthOf(line) < depthOf(lines[start]));
  return end < 0 ? lines.length : end;
}

/** A local is declared by its first assignment if no use lies outside that scope, and else at the top. */
export function declareLocals(body: readonly string[], types: ReadonlyMap<string, string>): string[] {
  const lines = [...body];
  const atTop: string[] = [];
  for (const [name, type] of types) {
    const word = new RegExp(`\\b${name}\\b`);
    const uses = lines.flatMap((line, index) => (word.test(line) ? [index] : []));
    if (uses.length === 0) continue;
    const [first, last] = [uses[0], uses[uses.length - 1]];
    const [, indent, value] = new RegExp(`^( *)${name} = (.*);$`).exec(lines[first]) ?? [];
    if (value === undefined || word.test(value) || last >= scopeEnd(lines, first)) {
      atTop.push(`${type} ${name} = 0;`);
    } else if (lines[first + 1]?.startsWith(`${indent}for (; `) && last < lines.indexOf(`${indent}}`, first)) {
      lines.splice(first, 2, lines[first + 1].replace("for (;", `for (${type} ${name} = ${value};`));
    } else {
      const assignment = new RegExp(`\\b${name} [-+]?= `);
      const isConstant = !uses.slice(1).some((index) => assignment.test(lines[index]));
      lines[first] = `${indent}${isConstant ? "const " : ""}${type} ${name} = ${value};`;
    }
  }
  return [...atTop, ...lines];
}
