
// What words.rs, query.rs and snippet.rs do, over the files of shards.rs. A test holds the two to the same results.
coreDocs.search = (() => {
  const { load, stem } = coreDocs;
  const IDEOGRAPH = "[\\u3040-\\u30ff\\u3400-\\u9fff\\uac00-\\ud7af\\uf900-\\ufaff\\u{20000}-\\u{2ffff}]";
  const LETTER = "[\\p{Alphabetic}\\p{N}\\p{M}]";
  const WORD = new RegExp(`(?=${LETTER})${IDEOGRAPH}|(?:(?!${IDEOGRAPH})${LETTER})+`, "gu");
  const hasIdeograph = new RegExp(IDEOGRAPH, "u");
  const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
  const [FIELDS, PHRASE, COMPLETED, CORRECTED, MOST_WORDS, MOST_GUESSES] = [4, 8, 0.5, [0.6, 0.4], 32, 50];
  const WEIGHTS = [[3, 10], [2, 5], [1, 3]];
  const FILLERS = "a an and are can do does for how i in is it of on or the to what with".split(" ");
  const SECTIONS = 2 ** 24;

  const fold = (word) => (hasIdeograph.test(word) ? word : word.toLowerCase().normalize("NFKD").replace(/[\u0300-\u036f]/g, ""));
  const inBody = (position) => position % FIELDS === 0;

  function parse(query) {
    const [words, clauses] = [[], []];
    query.split(/["“”„]/).forEach((part, turn) => {
      const isQuoted = turn % 2 === 1;
      for (const chunk of isQuoted ? [part] : part.split(/\s+/)) {
        const start = words.length;
        words.push(...(chunk.match(WORD) ?? []).slice(0, MOST_WORDS - start).map((word) => [fold(word), isQuoted]));
        if (!isQuoted && words.length > start + 2 && hasIdeograph.test(chunk)) {
          for (let first = start; first < words.length - 1; first++) clauses.push([first, first + 2, false]);
        } else if (words.length > start) clauses.push([start, words.length, isQuoted]);
      }
    });
    const kept = clauses.filter(([first, end, isQuoted]) => isQuoted || end - first > 1 || !FILLERS.includes(words[first][0]));
    return [words, kept.length ? kept : clauses];
  }

  // Swapping two neighbours is one edit.
  function distance(left, right) {
    let [older, last] = [[], [...Array(right.length + 1).keys()]];
    left.forEach((letter, row) => {
      const next = [row + 1];
      right.forEach((other, column) => {
        const swap = letter === right[column - 1] && left[row - 1] === other ? older[column - 1] + 1 : Infinity;
        next.push(Math.min(next[column] + 1, last[column + 1] + 1, last[column] + (letter !== other), swap));
      });
      [older, last] = [last, next];
    });
    return last.at(-1);
  }

  // The stems are in the order of their code points, which is not JavaScript's above U+FFFF.
  function isAtMost(left, right) {
    const [these, those] = [left, right].map((text) => [...text].map((letter) => letter.codePointAt(0)));
    const differs = these.findIndex((point, index) => point !== those[index]);
    return differs < 0 || these[differs] < those[differs];
  }

  async function postings(index, wanted) {
    const shard = index.firsts.findLastIndex((first) => isAtMost(first, wanted));
    return shard < 0 ? undefined : (await load(`search/words-${shard}`, index.version)).find(([own]) => own === wanted)?.[1];
  }

  async function stemsOf(index, word, isQuoted, isLast) {
    const [own, letters] = [stem(word), [...word]];
    const isKnown = (await postings(index, own)) !== undefined;
    let guesses = [];
    if (!isQuoted && letters.length > 1 && (isLast || !isKnown)) {
      guesses = index.list.filter((known) => known.startsWith(word)).map((known) => [known, COMPLETED]);
    }
    if (!isQuoted && !isKnown && !guesses.length && letters.length > 2 && !/[0-9]/.test(word)) {
      const most = letters.length > 4 ? 2 : 1;
      const alike = index.list.filter((known) => Math.abs([...known].length - letters.length) <= most);
      const near = alike.map((known) => [known, distance(letters, [...known])]).filter(([, edits]) => edits && edits <= most);
      const fewest = near.some(([, edits]) => edits === 1) ? 1 : 2;
      guesses = near.filter(([, edits]) => edits === fewest).map(([known]) => [known, CORRECTED[fewest - 1]]);
    }
    return new Map([...guesses.slice(0, MOST_GUESSES).map(([known, worth]) => [stem(known), worth]), [own, 1]]);
  }

  async function find(index, stems) {
    const found = new Map();
    const texts = await Promise.all([...stems.keys()].map((wanted) => postings(index, wanted)));
    [...stems.values()].forEach((worth, turn) => {
      const text = texts[turn] ?? "";
      let [at, page] = [0, 0];
      const next = (digit = DIGITS.indexOf(text[at++])) => (digit < 32 ? digit : digit - 32 + 32 * next());
      while (at < text.length) {
        const section = (page += next()) * SECTIONS + next();
        const positions = Array.from({ length: next() }, () => next());
        const [best, known] = found.get(section) ?? [0];
        if (worth >= best) found.set(section, [worth, worth > best ? positions : known.concat(positions)]);
      }
    });
    return found;
  }

  function together(words, section) {
    if (!words.every((word) => word.has(section))) return null;
    let [worth, starts] = words[0].get(section);
    words.slice(1).forEach((word, steps) => {
      const [own, positions] = word.get(section);
      const there = new Set(positions);
      [worth, starts] = [Math.min(worth, own), starts.filter((start) => there.has(start + (steps + 1) * FIELDS))];
    });
    return starts.length ? [worth, starts.toSorted((left, right) => left - right)] : null;
  }

  function weight(starts) {
    const count = starts.filter(inBody).length;
    const fields = WEIGHTS.filter(([field]) => starts.some((start) => start % FIELDS === field));
    return fields.reduce((sum, [, worth]) => sum + worth, (2 * count) / (count + 1));
  }

  function judge(found, clauses, section) {
    let [met, score, focus] = [0, 0, undefined];
    for (const [first, end, isQuoted] of clauses) {
      const [worth, starts] = together(found.slice(first, end), section) ?? [];
      if (!starts && isQuoted) return { met: 0 };
      if (!starts) continue;
      score += worth * weight(starts) + (isQuoted && end - first > 1 ? PHRASE : 0);
      focus ??= starts.find(inBody);
      met += 1;
    }
    const [worth, starts] = (clauses[0][1] - clauses[0][0] < found.length && together(found, section)) || [];
    if (starts) [score, focus] = [score + worth * PHRASE, starts.find(inBody) ?? focus];
    return { met, score: Math.round(score * 100) / 100, section, page: Math.floor(section / SECTIONS), focus: (focus ?? 0) / FIELDS };
  }

  function snippet(whole, focus, stems) {
    const start = focus > 6 ? ([...whole.matchAll(WORD)][focus - 6]?.index ?? 0) : 0;
    const text = [...whole.slice(start, start + 340)].slice(0, 170).join("");
    const isCut = start + text.length < whole.length;
    const pieces = start ? [[false, "…"]] : [];
    let [done, end] = [0, text.length];
    for (const { 0: word, index } of text.matchAll(WORD)) {
      if (index && isCut && index + word.length === text.length) end = index;
      else if ([word, ...word.split(/(?<=[a-z])(?=[A-Z])|(?=[A-Z][a-z])/)].some((form) => stems.has(stem(fold(form))))) {
        pieces.push([false, text.slice(done, index)], [true, word]);
        done = index + word.length;
      }
    }
    return [...pieces, [false, text.slice(done, end).trimEnd() + (isCut ? "…" : "")]];
  }

  return async (query, limit) => {
    const index = await load("search/index", Date.now());
    index.list ??= index.words.split("\n");
    const [words, clauses] = parse(query);
    const stems = await Promise.all(words.map(([word, isQuoted], turn) => stemsOf(index, word, isQuoted, turn === words.length - 1)));
    const found = await Promise.all(stems.map((own) => find(index, own)));
    const judged = [...new Set(found.flatMap((word) => [...word.keys()]))].map((section) => judge(found, clauses, section));
    const most = judged.reduce((most, { met }) => Math.max(most, met), 1);
    const best = judged.filter(({ met }) => met === most).sort((left, right) => right.score - left.score || left.section - right.section);
    const seen = new Set();
    const ranked = best.filter(({ page }) => !seen.has(page) && seen.add(page));
    const wanted = new Set(stems.flatMap((own) => [...own.keys()]));
    const hit = async ({ page, section, score, focus }) => {
      const pages = await load(`search/pages-${Math.floor(page / index.pagesInAShard)}`, index.version);
      const [place, title, repo, sections] = pages[page % index.pagesInAShard];
      const [anchor, heading, text] = sections[section % SECTIONS];
      const url = anchor ? `${place}#${encodeURIComponent(anchor)}` : place;
      return { title, repo, section: section % SECTIONS ? heading : "", url, score, snippet: snippet(text, focus, wanted) };
    };
    return { total: ranked.length, hits: await Promise.all(ranked.slice(0, limit).map(hit)) };
  };
})();
