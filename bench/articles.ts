// The text of the benchmark's site. It is seeded, so every run and every generator gets the same.

export interface Article {
  name: string;
  title: string;
  sections: { heading: string; prose: string; functionName: string }[];
  /** Each section's function, and a Go file that holds them all. */
  functions: string[];
  source: string;
}

const SYLLABLES = "ba con de fi gra hu in jo ker lu man no pre qui ro sta ter un vi wor".split(" ");

/** Mulberry32. */
function randomFrom(seed: number): (below: number) => number {
  let state = seed;
  return (below) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) % below;
  };
}

export function articleAt(index: number): Article {
  const random = randomFrom(index + 1);
  const word = (): string => Array.from({ length: 1 + random(3) }, () => SYLLABLES[random(SYLLABLES.length)]).join("");
  const words = (count: number): string => Array.from({ length: count }, word).join(" ");
  const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
  const sentence = (): string => {
    const marked = [`*${word()}*`, `**${word()}**`, `\`${word()}\``, word(), word(), word()][random(6)];
    return `${capital(words(5 + random(4)))} ${marked} ${words(5 + random(4))}.`;
  };
  const paragraph = (): string => Array.from({ length: 4 }, sentence).join("\n");
  const sections = [1, 2, 3].map((place) => ({
    heading: capital(words(3)),
    prose: `${paragraph()}\n\n${paragraph()}\n\n${paragraph()}`,
    functionName: `${capital(word())}${index}x${place}`,
  }));
  const functionText = (name: string): string => {
    const [items, total, item] = [`${word()}s`, `${word()}Sum`, `${word()}Item`];
    return `func ${name}(${items} []string, limit int) (int, error) {
\t// ${capital(words(6))}.
\t${total} := ${random(1000)}
\tfor index, ${item} := range ${items} {
\t\tif len(${item}) > limit && index%${2 + random(7)} == 0 {
\t\t\treturn 0, fmt.Errorf("${words(3)}: %q", ${item})
\t\t}
\t\t${total} += strings.Count(${item}, "${word()}") * ${random(100)}
\t}
\tif ${total} < limit {
\t\tfmt.Println("${words(2)}", ${total})
\t\t${total} = limit << ${1 + random(4)}
\t}
\treturn ${total}, nil
}
`;
  };
  const functions = sections.map(({ functionName }) => functionText(functionName));
  return {
    name: `page${index}`,
    title: capital(words(4)),
    sections,
    functions,
    source: `package sample\n\nimport (\n\t"fmt"\n\t"strings"\n)\n\n${functions.join("\n")}`,
  };
}
