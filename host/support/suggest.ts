import { distance } from "fastest-levenshtein";

/** The known name that `word` is most likely a misspelling of, if any is near enough. */
export function nearestName(word: string, known: readonly string[]): string | undefined {
  const fold = (text: string): string => text.toLowerCase().replace(/[-_ ]/g, "");
  const typed = fold(word);
  const ranked = known.map((name) => ({ name, edits: distance(typed, fold(name)) })).sort((a, b) => a.edits - b.edits);
  const near = ranked.find(({ edits }) => edits <= Math.max(typed.length > 3 ? 2 : 1, Math.floor(typed.length / 3)));
  return (near ?? ranked.find(({ name }) => typed.length >= 3 && fold(name).startsWith(typed)))?.name;
}

/** The end of an "unknown name" message: a suggestion where there is one, then the choices. */
export function choicesFor(word: string, known: readonly string[]): string {
  const nearest = nearestName(word, known);
  return `${nearest === undefined ? "" : `Did you mean "${nearest}"? `}The choices are: ${known.join(", ")}.`;
}
