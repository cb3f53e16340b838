"use strict";
// Porter's second English stemmer, as Snowball describes it. `Y` stands for a y that is a consonant.
coreDocs.stem = (() => {
  const table = (text) => new Map(text.split(" ").map((pair) => pair.split(":")));
  const irregular = table(
    "skis:ski skies:sky dying:die lying:lie tying:tie idly:idl gently:gentl ugly:ugli early:earli only:onli singly:singl " +
      "sky:sky news:news howe:howe atlas:atlas cosmos:cosmos bias:bias andes:andes",
  );
  const finished = /^(inning|outing|canning|herring|earring|proceed|exceed|succeed)$/;
  const second = table(
    "tional:tion enci:ence anci:ance abli:able entli:ent izer:ize ization:ize ational:ate ation:ate ator:ate alism:al aliti:al " +
      "alli:al fulness:ful ousli:ous ousness:ous iveness:ive iviti:ive biliti:ble bli:ble ogi:og fulli:ful lessli:less li:",
  );
  const third = table("tional:tion ational:ate alize:al icate:ic iciti:ic ical:ic ful: ness: ative:");
  const fourth = table("al: ance: ence: er: ic: able: ible: ant: ement: ment: ent: ism: ate: iti: ous: ive: ize: ion:");
  const mustFollow = { ogi: /l$/, li: /[cdeghkmnrt]$/, ion: /[st]$/ };
  const endsShort = /[^aeiouy][aeiouy][^aeiouywxY]$|^[aeiouy][^aeiouy]$/;

  return (word) => {
    if (word.length < 3 || /[^a-z]/.test(word)) return word;
    if (irregular.has(word)) return irregular.get(word);
    word = word.replace(/^y/, "Y").replace(/([aeiouy])y/g, "$1Y");
    const regionAfter = (start) => start + (word.slice(start).match(/^.*?[aeiouy][^aeiouy]/)?.[0].length ?? word.length);
    const one = word.match(/^(gener|commun|arsen)/)?.[0].length ?? regionAfter(0);
    const two = regionAfter(one);

    if (word.endsWith("sses")) word = word.slice(0, -2);
    else if (/ie[ds]$/.test(word)) word = word.slice(0, word.length > 4 ? -2 : -1);
    else if (/[aeiouy].*[^us]s$/.test(word)) word = word.slice(0, -1);
    if (finished.test(word)) return word;

    const [, rest, ending] = word.match(/^(.*?)(eedly|eed|ingly|edly|ing|ed)$/) ?? [];
    if (ending?.startsWith("eed")) {
      if (rest.length >= one) word = `${rest}ee`;
    } else if (ending && /[aeiouy]/.test(rest)) {
      const needsE = /(at|bl|iz)$/.test(rest) || (rest.length === one && endsShort.test(rest));
      word = /([bdfgmnprt])\1$/.test(rest) ? rest.slice(0, -1) : rest + (needsE ? "e" : "");
    }
    word = word.replace(/(?<=.[^aeiouy])[yY]$/, "i");

    for (const endings of [second, third, fourth]) {
      const start = [...word].findIndex((_, index) => endings.has(word.slice(index)));
      const [before, found] = [word.slice(0, start), word.slice(start)];
      const region = endings === fourth || found === "ative" ? two : one;
      if (start >= region && (mustFollow[found]?.test(before) ?? true)) word = before + endings.get(found);
    }
    const [before, last] = [word.slice(0, -1), word.at(-1)];
    const dropsE = last === "e" && (before.length >= two || (before.length >= one && !endsShort.test(before)));
    const dropsL = word.endsWith("ll") && before.length >= two;
    return (dropsE || dropsL ? before : word).replaceAll("Y", "y");
  };
})();
