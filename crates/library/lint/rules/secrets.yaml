# The examples are made up, and spelt with escapes so that no scanner takes this file for a leak.

- &secret
  id: secret-001
  title: Private key
  severity: critical
  languages: [any]
  tags: [security, secrets]
  detection: regex
  secret: true
  pattern: '-----BEGIN (?:[A-Z0-9]+ )?PRIVATE KEY(?: BLOCK)?-----'
  requires: 'BEGIN (?:[A-Z0-9]+ )?PRIVATE KEY(?: BLOCK)?-----(?:[\s"'',+.#*/]|\\[nr]|[A-Z][\w-]+: [^\n]*\n){0,40}[A-Za-z0-9+/]{20}'
  fix: Replace the key, and keep the new one outside the repository; deleting it leaves it in the history
  example_bad: "-----BEGIN RSA PRIV\x41TE KEY-----\nbWFkZSB1cCBmb3IgYW4gZXhhbXBsZSwgYW5kIG5vIGtleSBhdCBhbGw=\n"
  example_good: 'heading = "-----BEGIN RSA PRIVATE KEY-----"'

- &token
  <<: *secret
  id: secret-002
  title: AWS access key
  pattern: '\b(?:AKIA|ASIA)[A-Z0-9]{16}\b'
  requires: ""
  where_not: {match: '(?i)x{6}|0{10}|example|your|\*\*\*'}
  fix: Revoke it, and read the new one from the environment or a secret store; deleting it leaves it in the history
  example_bad: "key = \"AK\x49AQ3ZK7MWP2HVT5RNB\""
  example_good: 'key = "AKIAIOSFODNN7EXAMPLE"'

- <<: *token
  id: secret-003
  title: AWS secret key
  pattern: '(?:(?:aws_secret|AWS_SECRET|[aA]wsSecret|[sS]ecretAccessKey)\w*|(?:AKIA|ASIA)[A-Z0-9]{16})["'']?\s*(?:[:=,]|:=|=>)\s*["'']?(?P<match>[A-Za-z0-9/+]{40})(?:[^\w/+]|$)'
  example_bad: "aws_secret_access_key = \x71T7vLm2XcR9bNw4KzP8sHd3FjY6gAe1UoI5tBn0Q"
  example_good: 'aws_secret_access_key = os.environ["AWS_SECRET_ACCESS_KEY"]'

- <<: *token
  id: secret-004
  title: GitHub token
  pattern: '\b(?:(?:ghp|gho|ghu|ghs|ghr)_[A-Za-z0-9]{36,}|github_pat_\w{60,})'
  example_bad: "TOKEN=gh\x70_qT7vLm2XcR9bNw4KzP8sHd3FjY6gAe1UoI5t"
  example_good: TOKEN=ghp_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx

- <<: *token
  id: secret-005
  title: GitLab token
  pattern: '\b(?:glpat|gldt|glrt)-[\w-]{20,}(?:\.[\w-]+)*'
  example_bad: "token: gl\x70at-qT7vLm2XcR9bNw4KzP8s"
  example_good: 'token: glpat-<yours>'

- <<: *token
  id: secret-006
  title: Slack token or webhook
  pattern: '\bxox[abeprs]-\d[\w-]{18,}|hooks\.slack\.com/services/T\w{6,}/B\w{6,}/(?P<match>\w{20,})'
  example_bad:
    - "SLACK=xo\x78b-4815162342-qT7vLm2XcR9bNw4KzP8sHd3F"
    - "https://hooks.sl\x61ck.com/services/T4815162/B4815162/qT7vLm2XcR9bNw4KzP8sHd3F"
  example_good: SLACK=xoxb-your-token

- <<: *token
  id: secret-007
  title: Stripe live key
  pattern: '\b[sr]k_live_[A-Za-z0-9]{20,}'
  example_bad: "key = 'sk_l\x69ve_qT7vLm2XcR9bNw4KzP8sHd3F'"
  example_good: "publishable = 'pk_live_qT7vLm2XcR9bNw4K'"

- <<: *token
  id: secret-008
  title: Google API key or client secret
  severity: high
  pattern: '(?:^|[^\w+/-])(?P<match>AIza[\w-]{35}|GOCSPX-[\w-]{28})(?:[^\w+/-]|$)'
  example_bad: "key: AI\x7aaqT7vLm2XcR9bNw4KzP8sHd3FjY6gAe1UoI5"
  example_good: 'key: ${MAPS_KEY}'

- <<: *token
  id: secret-009
  title: Package registry token
  pattern: '\b(?:npm_[A-Za-z0-9]{36}\b|pypi-AgE[\w-]{50,}|rubygems_[a-f0-9]{48}|dckr_pat_[\w-]{27,})'
  example_bad: "_authToken=np\x6d_qT7vLm2XcR9bNw4KzP8sHd3FjY6gAe1UoI5t"
  example_good: _authToken=${NPM_TOKEN}

- <<: *token
  id: secret-010
  title: Model provider's API key
  pattern: '\b(?:sk-(?:ant|proj|svcacct)-[\w-]{40,}|sk-[A-Za-z0-9]{48}\b|hf_[A-Za-z]{34}\b)'
  example_bad: "KEY=sk-\x70roj-qT7vLm2XcR9bNw4KzP8sHd3FjY6gAe1UoI5tBn0Q"
  example_good: 'class="sk-spinner"'

- <<: *token
  id: secret-011
  title: SendGrid key
  pattern: '\bSG\.[\w-]{22}\.[\w-]{43}'
  example_bad: "KEY=S\x47.qT7vLm2XcR9bNw4KzP8sHd.3FjY6gAe1UoI5tBn0QqT7vLm2XcR9bNw4KzP8sHd3Fj"
  example_good: KEY=SG.key

- <<: *token
  id: secret-012
  title: Cloud or vault credential
  pattern: '\b(?:do[por]_v1_[a-f0-9]{64}|hvs\.[\w-]{80,}|AGE-SECRET-KEY-1[A-Z0-9]{58})|AccountKey=(?P<match>[A-Za-z0-9+/]{86}==)'
  example_bad: "TOKEN=do\x70_v1_4f1c9a7e2b8d6035c4f1c9a7e2b8d6035c4f1c9a7e2b8d6035c4f1c9a7e2b8d6"
  example_good: AccountKey=${STORAGE_KEY}

- <<: *token
  id: secret-013
  title: Password in a URL
  severity: high
  skip_tests: true
  pattern: '\b[a-z][a-z0-9+]*://[^\s:/@"''<>]*:(?P<match>[^\s/@"''<>]{6,})@(?P<host>[\w.-]+)'
  where: {match: '\d.*[A-Za-z]|[A-Za-z].*\d'}
  where_not:
    match: '(?i)[${}%*\\\[]|pass|secret|token|x{4}|change|1234'
    host: '(?i)^(?:localhost|127\.0\.0\.1|host\w*)$|example\.|\.(?:test|invalid|example)$'
  example_bad: "DATABASE_URL=postgres:/\x2fshop:qT7vLm2XcR9b@db.internal/shop"
  example_good:
    - DATABASE_URL=postgres://shop:${PASSWORD}@db.internal/shop
    - postgres://user:password@localhost/shop

- <<: *token
  id: secret-014
  title: Credential written into the source
  severity: medium
  skip_tests: true
  pattern: '(?:assword|ASSWORD|asswd|ecret|ECRET|oken|OKEN|pi_?[kK]ey|PI_?KEY|PIKey)(?:_?(?:[kK]ey|KEY))?["'']?\s*(?:[:=]|:=|=>)\s*["''](?P<match>[^\s"'']{10,})["'']'
  where: {match: '[A-Za-z].*\d.*[A-Za-z].*\d|\d.*[A-Za-z].*\d.*[A-Za-z]'}
  where_not: {match: '(?i)^[$<{%]|\$\{|\{\{|://|x{4}|example|change|your|dummy|test|^(?:gh[pousr]_|glpat-|xox.-|sk[_-]|npm_|AKIA|AIza|eyJ)'}
  example_bad: "db_pass\x77ord = \"qT7vLm2XcR9b\""
  example_good:
    - 'password = os.environ["PASSWORD"]'
    - 'token = "access_token"'

- <<: *token
  id: secret-015
  title: JSON Web Token
  severity: medium
  skip_tests: true
  pattern: '\beyJ[\w-]{12,}\.eyJ[\w-]{12,}\.[\w-]{20,}'
  example_bad: "Bearer ey\x4ahbGciOiJIUzI1NiJ9.eyJzdWIiOiJzaG9wIn0.qT7vLm2XcR9bNw4KzP8sHd3F"
  example_good: Bearer ${TOKEN}

- <<: *token
  id: secret-016
  title: Application key in an environment file
  severity: high
  skip_tests: true
  pattern: '\bAPP_KEY=["'']?base64:(?P<match>[A-Za-z0-9+/]{43}=)'
  example_bad: "APP_K\x45Y=base64:qT7vLm2XcR9bNw4KzP8sHd3FjY6gAe1UoI5tBn0QqT7="
  example_good: APP_KEY=

- <<: *token
  id: secret-017
  title: Credential in an environment file or script
  severity: medium
  languages: [text, shell, dockerfile]
  skip_tests: true
  pattern: '^\s*(?:export |ENV )?[A-Z0-9_]*(?:PASSWORD|SECRET|TOKEN|API_KEY)(?:_KEY)?=(?P<match>[^\s"''$`<{(][^\s"''`]{9,})'
  where: {match: '[A-Za-z].*\d.*[A-Za-z].*\d|\d.*[A-Za-z].*\d.*[A-Za-z]'}
  where_not: {match: '(?i)\$\{|://|^/|x{4}|example|change|your|dummy|test|^(?:gh[pousr]_|glpat-|xox.-|sk[_-]|npm_|AKIA|AIza|eyJ)'}
  example_bad: "DB_PASS\x57ORD=qT7vLm2XcR9b"
  example_good: DB_PASSWORD=${DB_PASSWORD}

- <<: *token
  id: secret-018
  title: Credential in a request
  severity: medium
  skip_tests: true
  pattern: '(?:\b(?:Bearer|Basic) |Authorization\W+token |\bcurl\b.* (?:-u ?|--user[ =])["\x27]?[^\s:]+:)(?P<match>[^\s"\x27`]{8,})'
  where: {match: '^[\w+/=.~!@#-]*(?:[A-Za-z]\d|\d[A-Za-z])[\w+/=.~!@#-]*$'}
  where_not: {match: '(?i)x{4}|example|your|dummy|test|^(?:gh[pousr]_|glpat-|xox.-|sk[_-]|eyJ)'}
  example_bad:
    - "curl -\x75 deploy:qT7vLm2XcR9b https://example.org"
    - "Authorization: Bea\x72er qT7vLm2XcR9bNw4KzP8s"
  example_good: ['curl -u "deploy:$PASSWORD" https://example.org', Basic authentication]

# Too broad to be on, but what it matches is redacted all the same.
- <<: *token
  id: secret-019
  title: Any text given as a password
  severity: low
  enabled: false
  pattern: '(?:assword|ASSWORD|asswd)["\x27]?\s*(?:[:=]|:=|=>)\s*["\x27](?P<match>[^"\x27]+)["\x27]'
  example_bad: connect(password="open sesame")
  example_good: connect(password="")
