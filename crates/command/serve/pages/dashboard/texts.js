// English and German, by the browser's language. The German is model-translated.
const TEXTS = {
  signIn: ["Sign in", "Anmelden"],
  signOut: ["Sign out", "Abmelden"],
  token: ["API token", "API-Token"],
  howToSignIn: [
    "Open the link that core serve printed when it started, or paste the token.",
    "Den Link öffnen, den core serve beim Start ausgegeben hat, oder das Token einfügen.",
  ],
  staleLink: ["That link is too old, or is from an earlier start.", "Dieser Link ist zu alt oder von einem früheren Start."],
  wrongToken: ["That is not this server’s token.", "Das ist nicht das Token dieses Servers."],
  live: ["live", "live"],
  offline: ["offline", "getrennt"],
  unreachable: ["The server does not answer, so this may be out of date.", "Der Server antwortet nicht; dies kann veraltet sein."],
  readOnly: ["read-only", "nur lesen"],
  howToWrite: ["core serve --allow-write adds buttons", "core serve --allow-write ergänzt Schaltflächen"],
  noPanels: ["This build of core has nothing to show here.", "Dieser Build von core hat hier nichts zu zeigen."],
  justNow: ["just now", "gerade eben"],

  repositories: ["Repositories", "Repositorys"],
  needAttention: ["{0} of {1} to look at", "{0} von {1} anzusehen"],
  inOrder: ["{0} in order", "{0} in Ordnung"],
  allClean: ["Nothing needs attention.", "Nichts braucht Aufmerksamkeit."],
  conflicted: ["{0} conflicted", "{0} im Konflikt"],
  staged: ["{0} staged", "{0} vorgemerkt"],
  modified: ["{0} modified", "{0} geändert"],
  untracked: ["{0} untracked", "{0} unversioniert"],
  ahead: ["{0} to push", "{0} zu pushen"],
  behind: ["{0} to pull", "{0} zu holen"],
  operation: ["unfinished {0}", "{0} nicht beendet"],
  upstream_gone: ["upstream gone", "Upstream entfernt"],
  no_upstream: ["no upstream", "kein Upstream"],
  detached: ["detached", "losgelöst"],
  missing: ["not cloned", "nicht geklont"],
  fetch: ["Fetch", "Fetch"],
  pull: ["Pull", "Pull"],

  dependencies: ["Dependencies", "Abhängigkeiten"],
  graphKey: ["each needs what is to its left", "jedes braucht, was links davon steht"],
  needs: ["{0} needs {1}", "{0} braucht {1}"],
  standAlone: ["Standing alone: {0}", "Für sich: {0}"],
  noDependencies: ["No repository has a depends_on in repos.yaml.", "Kein Repository hat ein depends_on in repos.yaml."],

  daemons: ["Daemons", "Daemons"],
  areRunning: ["{0} of {1} running", "{0} von {1} in Betrieb"],
  noDaemons: ["None here. core start runs those of a project.", "Hier keine. core start startet die eines Projekts."],
  elsewhere: ["{0} more outside this workspace", "Außerhalb dieses Arbeitsbereichs: {0}"],
  upFor: ["up {0}", "seit {0}"],
  restarts: ["restarts: {0}", "Neustarts: {0}"],
  logOf: ["Log of {0}", "Protokoll von {0}"],
  start: ["Start", "Starten"],
  stop: ["Stop", "Anhalten"],
  restart: ["Restart", "Neu starten"],
  running: ["running", "läuft"],
  starting: ["starting", "startet"],
  backoff: ["restarting", "startet neu"],
  unhealthy: ["unhealthy", "gestört"],
  failed: ["failed", "fehlgeschlagen"],

  checks: ["Checks", "Prüfungen"],
  lastRun: ["last run {0} · {1} failing", "zuletzt {0} · {1} mit Fehlern"],
  notFailing: ["{0} without failures", "{0} ohne Fehler"],
  noRuns: ["core qa has not run here yet.", "core qa ist hier noch nicht gelaufen."],
  runChecks: ["Run", "Ausführen"],
  passed: ["passed", "bestanden"],
  skipped: ["skipped", "übersprungen"],
};

export const language = navigator.language.startsWith("de") ? "de" : "en-GB";

// A word that a later server adds is shown as it is.
export function text(key, ...values) {
  const pattern = TEXTS[key]?.[Number(language === "de")] ?? key;
  return pattern.replace(/\{(\d)\}/g, (_, index) => values[index]);
}
