// A browser allows few connections to one server, so only the tab in front waits for a change.
(async () => {
  const { src, dataset } = document.currentScript;
  let waiting = new AbortController();
  document.addEventListener("visibilitychange", () => waiting.abort());
  for (;;) {
    waiting = new AbortController();
    try {
      if (!document.hidden) {
        const answer = await fetch(new URL(`change?since=${dataset.since}`, src), { signal: waiting.signal });
        if (answer.ok && (await answer.text()) !== dataset.since) return location.reload();
      }
    } catch {
      // The server is being restarted, or the tab was hidden.
    }
    await new Promise((resume) => setTimeout(resume, 500));
  }
})();
