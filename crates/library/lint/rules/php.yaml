- id: php-sec-001
  title: Text evaluated as code
  severity: high
  languages: [php]
  tags: [security]
  detection: regex
  scope: code
  pattern: '(?:^|[^\w>:$])(?P<match>eval\s*\()'
  exclude_pattern: '\bfunction '
  skip_tests: true
  fix: Parse the text, or look the name up in a table
  example_bad: eval($code);
  example_good:
    - $redis->eval($script);
    - echo "eval($code)";

- id: php-sec-002
  title: Request data in a shell command
  severity: critical
  languages: [php]
  tags: [security]
  detection: regex
  scope: code
  pattern: '(?:^|[^\w>:$])(?P<match>(?:shell_exec|exec|system|passthru|popen|proc_open)\s*\()(?P<line>.*)'
  from:
    line: &request '\$_(?:GET|POST|REQUEST|COOKIE)\b|\$request->(?:input|get|query|post)\(|\brequest\([''\x22]'
  exclude_pattern: 'escapeshellarg\(|\(int\)|intval\('
  fix: Quote each value with escapeshellarg
  example_bad:
    - system("ping " . $_GET['host']);
    - |
      $host = $_POST['host'];
      shell_exec("ping $host");
  example_good: system("ping " . escapeshellarg($_GET['host']));

- id: php-sec-003
  title: SQL built from a value
  severity: high
  languages: [php]
  tags: [security]
  detection: regex
  scope: code
  pattern: '(?:->(?:query|exec|prepare|whereRaw|selectRaw)|\bmysqli?_query|\bpg_query|\bDB::(?:raw|select|statement|update|delete))\((?P<query>.*)'
  from:
    query: '(?i)"\s*(?:select|insert|update|delete)\b[^"]*(?:[=<>]|like) ?[''%]*\{?\$[a-z_]|["'']\s*(?:select|insert|update|delete)\b.*(?:[=<>]|like) ?[''"%]*["''] ?\. ?\$'
  exclude_pattern: '(?i)escape|quote|\(int\)|intval\('
  skip_tests: true
  fix: Use a placeholder, and pass the value as a parameter
  example_bad:
    - $db->query("SELECT * FROM users WHERE id = $id");
    - |
      $sql = "DELETE FROM users WHERE name = '" . $name . "'";
      mysqli_query($db, $sql);
  example_good: $db->prepare('SELECT * FROM users WHERE id = ?');

- id: php-sec-004
  title: Request data printed without escaping
  severity: high
  languages: [php]
  tags: [security]
  detection: regex
  scope: code
  pattern: '(?:\becho\b|\bprint\b|<\?=)(?P<value>[^;]*)'
  from:
    value: *request
  exclude_pattern: 'htmlspecialchars\(|htmlentities\(|\be\(|\besc_\w+\(|json_encode\(|urlencode\(|\(int\)|intval\(|sanit|isset\('
  requires: *request
  fix: Pass it through htmlspecialchars
  example_bad: echo "Hello " . $_GET['name'];
  example_good: echo "Hello " . htmlspecialchars($_GET['name']);

- id: php-sec-005
  title: Request data names a file to include
  severity: critical
  languages: [php]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\b(?:include|require)(?:_once)?\b(?P<path>[^;]*)'
  from:
    path: *request
  exclude_pattern: 'basename\('
  requires: *request
  fix: Choose the file from a fixed list
  example_bad: include $_GET['page'] . '.php';
  example_good: include __DIR__ . '/home.php';

- id: php-sec-006
  title: Request data unserialised
  severity: critical
  languages: [php]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\bunserialize\((?P<data>.*)'
  from:
    data: *request
  exclude_pattern: 'allowed_classes'
  fix: Use json_decode
  example_bad: $cart = unserialize($_COOKIE['cart']);
  example_good: $cart = json_decode($_COOKIE['cart'], true);

- id: php-sec-007
  title: Password stored with a fast hash
  severity: high
  languages: [php]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\b(?:md5|sha1)\([^)]*\b(?:pass|password|passwd|pwd)\b'
  skip_tests: true
  fix: Use password_hash and password_verify
  example_bad: $hash = md5($password);
  example_good: $hash = password_hash($password, PASSWORD_DEFAULT);

- id: php-sec-008
  title: TLS certificate check switched off
  severity: high
  languages: [php]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\bCURLOPT_SSL_VERIFY(?:PEER|HOST)\s*(?:,|=>)\s*(?:false|FALSE|0)\b'
  skip_tests: true
  fix: Give the server's authority as CURLOPT_CAINFO
  example_bad: curl_setopt($curl, CURLOPT_SSL_VERIFYPEER, false);
  example_good: curl_setopt($curl, CURLOPT_CAINFO, $bundle);

- id: php-sec-009
  title: Request data turned into variables
  severity: high
  languages: [php]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\bextract\(\s*\$_(?:GET|POST|REQUEST|COOKIE)\b'
  fix: Read the keys that are expected, one by one
  example_bad: extract($_POST);
  example_good: $name = $_POST['name'] ?? '';

- id: php-cor-001
  title: Debugging output left in
  severity: medium
  languages: [php]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '^\s*(?P<match>(?:var_dump|dd|phpinfo)\()'
  skip_tests: true
  fix: Remove it
  example_bad: dd($order);
  example_good: $log->debug($order);

- id: php-cor-002
  title: Position tested loosely, so that a match at the start counts as none
  severity: medium
  languages: [php]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '\b(?:stripos|strpos|array_search)\([^()]*\) ?[!=]= ?(?:false|FALSE|true)\b|\bif ?\(!?(?:stripos|strpos)\([^()]*\)\)'
  fix: Compare with === or !==, or use str_contains
  example_bad:
    - if (strpos($path, "/") == false) { stop(); }
    - if (!strpos($path, "/")) { stop(); }
  example_good: if (strpos($path, "/") === false) { stop(); }

- id: php-cor-003
  title: Function that PHP has removed
  severity: high
  languages: [php]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '(?:^|[^\w>:$])(?P<match>(?:mysql_(?:connect|query|fetch_\w+|real_escape_string)|create_function|eregi?(?:_replace)?)\()'
  exclude_pattern: '\bfunction '
  skip_tests: true
  fix: Use PDO, a closure or preg_match; this call is fatal on PHP 8
  example_bad: $link = mysql_connect($host);
  example_good: $link = new PDO($source);

- id: php-mod-001
  title: Substring found by position
  severity: info
  languages: [php]
  tags: [modernise]
  detection: ast
  pattern: strpos($TEXT, $PART) !== false
  requires: '\bstrpos\([^\n]*!== false'
  replace: 'str_contains($TEXT, $PART)'
  fix: Use str_contains, from PHP 8
  example_bad: if (strpos($path, "..") !== false) { stop(); }
  example_good: if (str_contains($path, "..")) { stop(); }

- id: php-mod-002
  title: Prefix tested by position
  severity: info
  languages: [php]
  tags: [modernise]
  detection: ast
  pattern: strpos($TEXT, $PART) === 0
  requires: '\bstrpos\([^\n]*=== 0'
  replace: str_starts_with($TEXT, $PART)
  fix: Use str_starts_with, from PHP 8
  example_bad: if (strpos($path, "/") === 0) { stop(); }
  example_good: if (str_starts_with($path, "/")) { stop(); }
