// The source's names as names in C.

/** Words that C, its compilers or the runtime keep for themselves. */
const TAKEN = new Set(
  `asm auto bool break char continue double extern float goto inline int linux long memory register restrict short signed sizeof struct
   trap typedef union unix unsigned volatile u8 s8 u16 s16 u32 s32 f32`.split(/\s+/),
);

/** Hands out identifiers, each once. */
export class Namespace {
  private readonly used = new Set<string>();

  claim(wanted: string): string {
    const base = wanted.replace(/\W+/g, "_").replace(/^_|_$/g, "");
    let name = base;
    for (let count = 2; this.used.has(name) || TAKEN.has(name); count++) name = `${base}${count}`;
    this.used.add(name);
    return name;
  }
}

/** The file that a function or a constant is from, without its extension. */
export function fileOf(internalName: string): string {
  const path = internalName.replace(/<.*>/, "");
  return path.slice(0, path.lastIndexOf("/"));
}

/** A member is `Class_member`, a setter `Class_set_member`, and anything else `file_name`. */
export function globalName(internalName: string): string {
  const file = fileOf(internalName);
  const name = internalName
    .slice(file.length + 1)
    .replace(/[\w~/-]+\//g, "")
    .replace("#get:", "#");
  return /^\w+(<.*>)?[#.]/.test(name) ? name : `${file.slice(file.lastIndexOf("/") + 1)}_${name}`;
}

/** The comment that stands before a function or a method in its source file, if it has one. */
export function commentOn(internalName: string, source: string): string | undefined {
  const [, owner, name] = /(?:(\w+)[#.])?(\w+)$/.exec(internalName.replace(/<.*>/, "")) ?? [];
  const scope = owner === undefined ? source : (new RegExp(`class ${owner}\\b[^]*?\\n\\}`).exec(source)?.[0] ?? "");
  const declaration = new RegExp(`(/\\*\\*(?:(?!\\*/)[^])*\\*/)\\s*(?:[a-z]+ )*${name}[(<]`);
  return declaration.exec(scope)?.[1].replace(/\n +/g, "\n ");
}

/** The compiler tells locals of one name apart as `name|index`, and numbers its own. */
export function localName(internalName: string): string {
  return internalName
    .replace(/\|.*/, "")
    .replace(/^this$/, "self")
    .replace(/^\d*$/, "held");
}
