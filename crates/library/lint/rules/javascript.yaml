- id: js-sec-001
  title: Text evaluated as code
  severity: high
  languages: [js, ts]
  tags: [security]
  detection: regex
  scope: code
  pattern: '(?:^|[^\w.$])(?P<match>eval\()\s*[^\s"'')]'
  exclude_pattern: '^\s*(?:async |static |declare |function )*eval\([^()]*\)\s*[{:]'
  skip_tests: true
  fix: Parse it with JSON.parse, or look the name up in a table
  example_bad: const result = eval(formula);
  example_good:
    - const result = JSON.parse(text);
    - page.eval(script);

- id: js-sec-002
  title: Function made from text
  severity: medium
  languages: [js, ts]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\bnew Function\(|\bset(?:Timeout|Interval)\(["''`]'
  skip_tests: true
  fix: Pass a function
  example_bad: setTimeout("refresh()", 100);
  example_good: setTimeout(refresh, 100);

- id: js-sec-003
  title: Value written as HTML
  severity: medium
  languages: [js, ts]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\.(?:inner|outer)HTML\s*\+?=\s*(?P<value>[^=\s].*)|\bdocument\.write(?:ln)?\('
  where_not:
    value: '^(?:"[^"]*"|''[^'']*''|`[^`$]*`);?\s*(?:$|//|\})|(?i:sanit|escape|purify)'
  skip_tests: true
  fix: Set textContent, or sanitise the value
  example_bad:
    - title.innerHTML = name;
    - row.innerHTML = `<b>${name}</b>`;
  example_good:
    - title.textContent = name;
    - title.innerHTML = "";

- id: js-sec-004
  title: Shell command built from a value
  severity: high
  languages: [js, ts]
  tags: [security]
  detection: regex
  scope: code
  pattern: '(?:^|[^\w.$]|\b(?:child_process|childProcess|cp)\.|\)\.)(?P<match>exec(?:Sync)?\()(?P<line>.*)'
  from:
    line: '^\s*(?:`[^`]*\$\{|(?:"[^"]*"|''[^'']*'')\s*\+\s*\w|req(?:uest)?\.(?:query|body|params))'
  requires: 'child_process'
  skip_tests: true
  fix: Use execFile or spawn, with a list of arguments
  example_bad: |
    const { exec } = require("child_process");
    exec(`ping ${host}`);
  example_good: |
    const { execFile } = require("child_process");
    execFile("ping", [host]);

- id: js-sec-005
  title: SQL built from a value
  severity: high
  languages: [js, ts]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\.(?:query|execute|raw|\$queryRawUnsafe)\((?P<query>.*)'
  from:
    query: '(?i)(?:^|\W)["''`]\s*(?:select|insert|update|delete)\b.*(?:[=<>]|like) ?[''"%]*(?:\$\{|["''] ?\+ ?\w)'
  skip_tests: true
  fix: Use a placeholder, and pass the value as a parameter
  example_bad:
    - db.query(`SELECT * FROM users WHERE id = ${id}`);
    - db.query("SELECT * FROM users WHERE id = " + id);
  example_good:
    - db.query("SELECT * FROM users WHERE id = ?", [id]);
    - db.query(sql`SELECT * FROM users WHERE id = ${id}`);

- id: js-sec-006
  title: TLS certificate check switched off
  severity: high
  languages: [js, ts]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\brejectUnauthorized\s*:\s*false\b|\bNODE_TLS_REJECT_UNAUTHORIZED\s*=\s*["'']?0'
  skip_tests: true
  fix: Pass the server's authority as ca
  example_bad: 'new https.Agent({ rejectUnauthorized: false });'
  example_good: new https.Agent({ ca });

- id: js-sec-007
  title: Secret made from Math.random
  severity: medium
  languages: [js, ts]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\w*(?:[tT]oken|[sS]ecret|[pP]assword|[nN]once)\w*\s*[:=].*\bMath\.random\('
  skip_tests: true
  fix: Use crypto.randomUUID or crypto.getRandomValues
  example_bad: const token = Math.random().toString(36);
  example_good: const token = crypto.randomUUID();

- id: js-sec-008
  title: Unsanitised HTML given to React
  severity: medium
  languages: [js, ts]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\bdangerouslySetInnerHTML=\{'
  exclude_pattern: '(?i)sanit|purify'
  skip_tests: true
  fix: Render the value as a child, or sanitise it
  example_bad: 'const body = <div dangerouslySetInnerHTML={{ __html: text }} />;'
  example_good: const body = <div>{text}</div>;

- id: js-cor-001
  title: Debugger statement left in
  severity: medium
  languages: [js, ts]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '(?:^|[;{])\s*(?P<match>debugger)\s*(?:;|$)'
  fix: Remove it
  example_bad: debugger;
  example_good: log("debugger;");

- id: js-cor-002
  title: Comparison with NaN, which equals nothing
  severity: high
  languages: [js, ts]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '[!=]==? ?NaN\b'
  skip_tests: true
  fix: Use Number.isNaN
  example_bad: if (total === NaN) reset();
  example_good: if (Number.isNaN(total)) reset();

- id: js-cor-003
  title: Focused test, which switches the others off
  severity: medium
  languages: [js, ts]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '\b(?:it|test|describe)(?P<match>\.only)\('
  replace: ''
  fix: Remove `.only`
  example_bad: it.only("adds", () => {});
  example_good: it("adds", () => {});

- id: js-cor-004
  title: Asynchronous callback that forEach does not wait for
  severity: medium
  languages: [js, ts]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '\.forEach\(async\b'
  fix: Use for…of, or Promise.all over map
  example_bad: orders.forEach(async (order) => save(order));
  example_good: await Promise.all(orders.map(save));

- id: js-cor-005
  title: Asynchronous promise executor
  severity: medium
  languages: [js, ts]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '\bnew Promise(?:<[^>]*>)?\(async\b'
  fix: Use the asynchronous function itself; what it throws here is lost
  example_bad: new Promise(async (resolve) => resolve(await load()));
  example_good: new Promise((resolve) => setTimeout(resolve, 10));

- id: js-cor-006
  title: Loose equality
  severity: low
  languages: [js, ts]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '[\w)\]] (?P<match>[!=]=) (?P<other>\S+)'
  where_not:
    other: '^(?:null|undefined)\b'
  enabled: false
  fix: Use === or !==
  example_bad: if (count == "0") reset();
  example_good:
    - if (count === 0) reset();
    - if (count == null) reset();

- id: js-mod-001
  title: Variable declared with var
  severity: info
  languages: [js, ts]
  tags: [modernise]
  detection: regex
  scope: code
  pattern: '^\s*(?P<match>var) [\w$\[{]'
  enabled: false
  fix: Use const or let
  example_bad: var total = 0;
  example_good: let total = 0;

- id: js-mod-002
  title: Deprecated Buffer constructor
  severity: low
  languages: [js, ts]
  tags: [modernise]
  detection: regex
  scope: code
  pattern: '\bnew Buffer\('
  fix: Use Buffer.from or Buffer.alloc
  example_bad: const bytes = new Buffer(text);
  example_good: const bytes = Buffer.from(text);

- id: js-mod-003
  title: Type error silenced for good
  severity: info
  languages: [ts]
  tags: [modernise]
  detection: regex
  scope: comment
  pattern: '(?://|/\*)\s*(?P<match>@ts-ignore)\b'
  fix: Use @ts-expect-error, which tells when it is no longer needed
  example_bad: |
    // @ts-ignore
    run(1);
  example_good: |
    // @ts-expect-error
    run(1);
