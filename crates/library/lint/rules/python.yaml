- id: py-sec-001
  title: Input evaluated as code
  severity: high
  languages: [python]
  tags: [security]
  detection: regex
  scope: code
  pattern: '(?:^|[^\w.])(?P<match>(?:eval|exec)\()(?P<code>.*)'
  from:
    code: &input '\binput\(|\brequest\.|sys\.stdin|\.recv\(|\buser_\w+'
  skip_tests: true
  fix: Parse it with ast.literal_eval or json.loads
  example_bad:
    - result = eval(input())
    - |
      formula = request.args["formula"]
      result = eval(formula)
  example_good:
    - result = ast.literal_eval(input())
    - model.eval()

- id: py-sec-002
  title: Text evaluated as code
  severity: medium
  languages: [python]
  tags: [security]
  detection: regex
  scope: code
  pattern: '(?:^|[^\w.])(?P<match>(?:eval|exec)\()(?:[^"'')]|$)'
  exclude_pattern: '\bdef (?:eval|exec)\('
  skip_tests: true
  fix: Parse it with ast.literal_eval, or look the name up in a table
  example_bad: result = eval(expression)
  example_good:
    - result = ast.literal_eval(expression)
    - 'def eval(self): pass'

- id: py-sec-003
  title: Shell command built from a value
  severity: high
  languages: [python]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\bos\.(?:system|popen)\((?P<line>.*)'
  from:
    line: &built '\bf["''].*\{|["'']\s*(?:%|\+)\s*[\w(]|\w\s*\+\s*["'']|["'']\.format\(|\binput\(|\brequest\.'
  exclude_pattern: 'quote\('
  skip_tests: true
  fix: Use subprocess.run with a list of arguments
  example_bad:
    - os.system("ping " + host)
    - |
      line = f"rm {name}"
      os.system(line)
  example_good:
    - os.system("clear")
    - os.system("ping " + shlex.quote(host))

- id: py-sec-004
  title: Command run through a shell
  severity: high
  languages: [python]
  tags: [security]
  detection: ast
  pattern:
    - subprocess.$RUN($LINE, $$$, shell=True, $$$)
    - subprocess.$RUN($LINE, shell=True, $$$)
    - subprocess.$RUN($LINE, $$$, shell=True)
    - subprocess.$RUN($LINE, shell=True)
  requires: 'shell\s*=\s*True'
  where_not:
    LINE: '^(?:"[^"]*"|''[^'']*'')$|quote\('
  skip_tests: true
  fix: Pass a list of arguments, and leave out shell=True
  example_bad:
    - subprocess.run(f"ping {host}", shell=True)
    - |
      subprocess.call(command, cwd=folder,
                      shell=True, timeout=5)
  example_good:
    - subprocess.run(["ping", host])
    - subprocess.run("ls | wc -l", shell=True)

- id: py-sec-005
  title: SQL built from a value
  severity: high
  languages: [python]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\.execute(?:many)?\((?P<query>.*)'
  from:
    query: '(?i)\bf["'']+\s*(?:select|insert|update|delete)\b.*(?:[=<>]|like) ?[''"%]*\{|["'']\s*(?:select|insert|update|delete)\b.*(?:(?:[=<>(]|like) ?[''"]?(?:%s|\{\w*\}).*["'']\s*(?:% |\.format\()|[=<>''] ?["''] ?\+ ?\w)'
  skip_tests: true
  fix: Use a placeholder, and pass the value as a parameter
  example_bad:
    - cursor.execute(f"SELECT * FROM users WHERE id = {id}")
    - |
      query = "DELETE FROM users WHERE name = '%s'" % name
      cursor.execute(query)
  example_good: cursor.execute("SELECT * FROM users WHERE id = %s", (id,))

- id: py-sec-006
  title: YAML loaded in a way that can run code
  severity: high
  languages: [python]
  tags: [security]
  detection: ast
  pattern:
    - yaml.load($TEXT)
    - yaml.load($TEXT, Loader=yaml.Loader)
    - yaml.load($TEXT, Loader=yaml.UnsafeLoader)
    - yaml.unsafe_load($TEXT)
  requires: 'yaml\.(?:unsafe_)?load\('
  unless: '\bruamel\b'
  skip_tests: true
  fix: Use yaml.safe_load
  example_bad: config = yaml.load(stream)
  example_good: config = yaml.load(stream, Loader=yaml.SafeLoader)

- id: py-sec-007
  title: Unpickling runs whatever the data says
  severity: medium
  languages: [python]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\b(?:pickle|cPickle|dill)\.loads?\('
  skip_tests: true
  fix: Use JSON, unless nobody else can write the data
  example_bad: session = pickle.loads(cookie)
  example_good: session = json.loads(cookie)

- id: py-sec-008
  title: TLS certificate check switched off
  severity: high
  languages: [python]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\bverify\s*=\s*False\b'
  exclude_pattern: '\bdef '
  requires: '\b(?:requests|httpx)\b'
  skip_tests: true
  fix: Pass the path of the server's authority as verify
  example_bad: requests.get(address, verify=False)
  example_good: requests.get(address, verify="company.pem")

- id: py-sec-009
  title: Temporary name that another process can take first
  severity: medium
  languages: [python]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\btempfile\.mktemp\('
  skip_tests: true
  fix: Use tempfile.NamedTemporaryFile or mkstemp
  example_bad: path = tempfile.mktemp()
  example_good: handle, path = tempfile.mkstemp()

- id: py-sec-010
  title: Web debugger switched on
  severity: high
  languages: [python]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\bapp\.run\(.*\bdebug\s*=\s*True'
  skip_tests: true
  fix: Take the setting from the environment; the debugger runs any code it is sent
  example_bad: app.run(host="0.0.0.0", debug=True)
  example_good: app.run()

- id: py-sec-011
  title: Broken hash
  severity: medium
  languages: [python]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\bhashlib\.(?:md5|sha1)\('
  exclude_pattern: 'usedforsecurity'
  skip_tests: true
  fix: Use SHA-256, or pass usedforsecurity=False
  example_bad: digest = hashlib.md5(data)
  example_good: digest = hashlib.md5(data, usedforsecurity=False)

- id: py-cor-001
  title: Bare except
  severity: medium
  languages: [python]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '^\s*(?P<match>except\s*:)'
  requires: 'except\s*:(?:[ \t]*#[^\n]*)?\s*(?:pass|continue|return|print|log)'
  skip_tests: true
  fix: Catch Exception; a bare except also swallows Ctrl-C and exit
  example_bad: |
    try:
        save()
    except:
        pass
  example_good: |
    try:
        save()
    except OSError:
        pass

- id: py-cor-002
  title: Mutable default argument
  severity: medium
  languages: [python]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '\bdef \w+\(.*?(?P<match>\b\w+(?:: [\w\[\], .]+)? ?= ?(?:\[\]|\{\}|set\(\)))\s*[,)]'
  skip_tests: true
  fix: Default to None, and make a new one inside; this one is shared by every call
  example_bad: 'def add(item, items=[]): pass'
  example_good: 'def add(item, items=None): pass'

- id: py-cor-003
  title: Assertion of a tuple, which is always true
  severity: high
  languages: [python]
  tags: [correctness]
  detection: ast
  pattern: assert ($CONDITION, $MESSAGE)
  requires: 'assert\s*\('
  fix: Remove the brackets
  example_bad:
    - assert (total > 0, "empty order")
    - |
      assert (total > 0,
              "empty order")
  example_good: assert total > 0, "empty order"

- id: py-cor-004
  title: Identity compared with a literal
  severity: medium
  languages: [python]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '\bis (?:not )?(?:["'']|-?\d)'
  skip_tests: true
  fix: Compare with ==
  example_bad: 'if state is "open": pass'
  example_good: 'if state == "open": pass'

- id: py-cor-005
  title: Debugger call left in
  severity: medium
  languages: [python]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '^\s*(?:import \w+; *)?(?P<match>breakpoint\(\)|i?pdb\.set_trace\(\))'
  skip_tests: true
  fix: Remove it
  example_bad: import pdb; pdb.set_trace()
  example_good: 'def breakpoint(): pass'

- id: py-cor-006
  title: Request with no timeout
  severity: low
  languages: [python]
  tags: [correctness]
  detection: ast
  pattern: requests.$METHOD($$$ARGUMENTS)
  requires: 'requests\.(?:get|post|put|patch|delete|head)\('
  where:
    METHOD: '^(?:get|post|put|patch|delete|head)$'
  where_not:
    ARGUMENTS: 'timeout|\*\*'
  skip_tests: true
  fix: Pass a timeout; without one the call can wait for ever
  example_bad: requests.get(address)
  example_good: |
    requests.get(address,
                 timeout=10)

- id: py-mod-001
  title: Equality with None
  severity: info
  languages: [python]
  tags: [modernise]
  detection: regex
  scope: code
  pattern: ' (?P<match>== None)\b'
  skip_tests: true
  fix: Use `is None`
  example_bad: 'if owner == None: pass'
  example_good: 'if owner is None: pass'

- id: py-mod-002
  title: Time in UTC without a zone
  severity: info
  languages: [python]
  tags: [modernise]
  detection: regex
  scope: code
  pattern: '\bdatetime\.utc(?:now|fromtimestamp)\('
  fix: Use datetime.now(timezone.utc); the other is deprecated
  example_bad: now = datetime.utcnow()
  example_good: now = datetime.now(timezone.utc)

- id: py-mod-003
  title: Class that names object as its base
  severity: info
  languages: [python]
  tags: [modernise]
  detection: regex
  scope: code
  pattern: '^\s*class \w+(?P<match>\(object\)):'
  replace: ''
  fix: Leave it out; every class has it
  example_bad: 'class Order(object): pass'
  example_good: 'class Order: pass'
