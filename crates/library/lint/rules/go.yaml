- id: go-sec-001
  title: Input in a SQL LIKE pattern
  severity: high
  languages: [go]
  tags: [security]
  detection: regex
  pattern: '\bI?LIKE\s+(?:\?|\$\d+|@\w+).*(?:"%"\s*\+\s*\w|\w\s*\+\s*"%"|"%%%[sv])|\bI?LIKE\s+''%*(?:["`]\s*\+|%[sv])'
  exclude_pattern: '(?i)escape\w*\('
  fix: Escape `%`, `_` and `\` in the value, and pass it as a parameter
  example_bad:
    - 'db.Query("SELECT id FROM users WHERE name LIKE ?", "%"+name+"%")'
    - db.Query("SELECT id FROM users WHERE name LIKE '%" + name + "%'")
  example_good: 'db.Query("SELECT id FROM users WHERE name LIKE ?", "%"+escapeLike(name)+"%")'

- id: go-sec-002
  title: Path joined with unchecked input
  severity: high
  languages: [go]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\b(?:file)?path\.Join\([^,]+,(?P<parts>.*)\)'
  from: {parts: &request '\.URL\.(?:Path|Query\(\))|\.(?:Post)?FormValue\(|\.PathValue\(|\bmux\.Vars\(|\.URLParam\(|\bc\.(?:Param|Query|PostForm)\(|\.Header\.Get\(|\b(?:header|hdr)\.(?:Name|Filename)\b|\buser(?:Input|Path|File)\w*'}
  exclude_pattern: &checked_path 'filepath\.Base\(|path\.Clean\("/"|(?i:securejoin|sanit|validat)'
  unless_near: &path_guard 'filepath\.(?:IsLocal|Localize)\(|os\.OpenRoot\(|(?:Contains|HasPrefix)\([^\n]*(?:"\.\.[/"]|Separator)'
  skip_tests: true
  fix: Refuse a name for which filepath.IsLocal is false, or open it through os.Root
  example_bad: |
    name := r.URL.Query().Get("file")
    http.ServeFile(w, r, filepath.Join(root, name))
  example_good: |
    name := filepath.Base(r.URL.Query().Get("file"))
    http.ServeFile(w, r, filepath.Join(root, name))

- id: go-sec-003
  title: Unescaped value formatted into HTML
  severity: high
  languages: [go]
  tags: [security]
  detection: regex
  scope: code
  pattern: '(?:\bfmt\.[SF]printf\((?:\w+,\s*)?["`][^"`]*<(?:a|b|i|p|em|strong|div|span|h[1-6]|li|td|pre|img|input|script|body|title|html)[\s>].*%[sv].*["`],|\b(?:Write\(\[\]byte|WriteString|Fprint|Fprintln)\((?:\w+,\s*)?["`][^"`]*<\w[^"`]*>[^"`]*["`] ?\+)(?P<values>.*)\)'
  where_not: {values: '(?i)escape|sanit|html|^\s*(?:$|strconv\.)'}
  unless_near: 'EscapeString\(|[hH](?:tml|TML)Escape|htmlReplacer'
  skip_tests: true
  fix: Use html/template, or pass each value through html.EscapeString
  example_bad:
    - 'w.Write([]byte("<p>" + name + "</p>"))'
    - |
      package shop
      func title(name string) string { return html.EscapeString(name) }
      func greet(w io.Writer, name string) {
          fmt.Fprintf(w, "<h1>Hello %s</h1>", name)
      }
  example_good: 'fmt.Fprintf(w, "<h1>Hello %s</h1>", html.EscapeString(name))'

- id: go-sec-004
  title: Secret compared in variable time
  severity: critical
  languages: [go]
  tags: [security]
  detection: regex
  scope: code
  pattern: '[\w.]+(?:\([^()]*\))? ?[!=]= ?[\w.]*(?:assword|ecret|ecretKey|(?:api|API|Api)Key|(?:api|API|uth|ccess|earer|expected|Expected|valid|dmin|csrf|CSRF|stored)Token|(?:expected|Expected)(?:MAC|Mac|HMAC|Sig|Signature))(?:[^\w.(\[]|$)|[\w.]*(?:assword|ecret|ecretKey|(?:api|API|Api)Key|(?:api|API|uth|ccess|earer|expected|Expected|valid|dmin|csrf|CSRF|stored)Token|(?:expected|Expected)(?:MAC|Mac|HMAC|Sig|Signature)) ?[!=]= ?[\w."]+|\bsignature ?[!=]= ?expected|\bbytes\.Equal\([^()]*\bexpected(?:MAC|Mac|HMAC|Sig|Signature)\b'
  where_not:
    match: '^(?:len\(|nil\b|err\b|\d)|= ?(?:nil$|""|\d|true$|false$)|\b(?:Err|Kind|Type|Mode|[hH]as|[iI]s|[uU]se)[A-Z]|(?i:(?:peek|next|kind|type|method)(?:\(\))? ?[!=]=|confirm|repeat|\bold|\bextend)'
  skip_tests: true
  fix: Compare with subtle.ConstantTimeCompare or hmac.Equal
  example_bad:
    - 'if token == expectedToken { allow() }'
    - 'if apiKey == given { allow() }'
    - 'if bytes.Equal(mac, expectedMAC) { allow() }'
    - 'if r.Header.Get("X-Key") != s.apiKey { deny() }'
  example_good:
    - 'if subtle.ConstantTimeCompare([]byte(token), []byte(expectedToken)) == 1 { allow() }'
    - 'if password == "" || password != confirmPassword || field == KindSecret { deny() }'
    - 'if parser.peek() != expectedToken { stop() }'

- id: go-sec-005
  title: Log message built by concatenation
  severity: medium
  languages: [go]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\b(?:s?log|[lL]ogger)\.(?:Print|Fatal|Panic|Debug|Info|Warn|Error)\w*\("(?:[^"\\]|\\.)*"\s*\+\s*[a-zA-Z]'
  skip_tests: true
  fix: Pass the value as a field, or format it with %q, so that it cannot forge a line
  example_bad: 'log.Println("login by " + name)'
  example_good: 'log.Printf("login by %q", name)'

- id: go-sec-006
  title: Credential written to a log
  severity: critical
  languages: [go]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\b(?:s?log|[lL]ogger)\.(?:Print|Fatal|Panic|Debug|Info|Warn|Error)\w*\((?:(?:[^"`]|"(?:[^"\\]|\\.)*")*[,+]\s*)?[\w.]*(?:[pP]assword|[pP]asswd|[sS]ecret(?:Key)?|(?:api|API|Api)Key|[pP]rivateKey|(?:ccess|uth|efresh|earer|api|API)Token|\btoken)\s*[,)+]'
  exclude_pattern: '(?i)redact|mask|\b(?:has|is)\w*(?:password|secret|token)|(?:unexpected|unknown|invalid) token'
  skip_tests: true
  fix: Log that there is one, never its value
  example_bad:
    - 'log.Printf("connecting as %s with %s", user, password)'
    - 'slog.Info("signed in", "key", config.APIKey)'
  example_good: 'log.Printf("wrong password, again, for %s", user)'

- id: go-sec-007
  title: SQL built from a value
  severity: high
  languages: [go]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\.(?:Query|QueryRow|Exec|Prepare)(?:Context)?\((?P<query>.*)'
  from: {query: '(?i)\b(?:select|insert|update|delete)\b[^"`]*(?:(?:[=<>(,]|\blike) ?''?%[sv]|[=<>''] ?["`] ?\+ ?\w)'}
  skip_tests: true
  fix: Use a placeholder, and pass the value as a parameter
  example_bad:
    - db.Query("SELECT * FROM users WHERE id = " + id)
    - |
      query := fmt.Sprintf("DELETE FROM users WHERE name = '%s'", name)
      db.Exec(query)
  example_good: db.Query("SELECT * FROM users WHERE id = ?", id)

- id: go-sec-008
  title: TLS certificate check switched off
  severity: high
  languages: [go]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\bInsecureSkipVerify\s*[:=]\s*true\b'
  unless: 'VerifyPeerCertificate|VerifyConnection'
  skip_tests: true
  fix: Add the server's authority to RootCAs
  example_bad: 'config := &tls.Config{InsecureSkipVerify: true}'
  example_good: 'config := &tls.Config{RootCAs: pool}'

- id: go-sec-009
  title: Shell command built from a value
  severity: high
  languages: [go]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\bexec\.Command(?:Context)?\((?:\w+,\s*)?"(?:/bin/)?(?:ba)?sh",\s*"-c",(?P<line>.*)'
  from: {line: 'Sprintf\(|"\s*\+\s*\w|\w\s*\+\s*"|\.URL\.Query\(\)|FormValue\('}
  skip_tests: true
  fix: Run the program itself, with the value as an argument of its own
  example_bad: 'exec.Command("sh", "-c", "ping "+host)'
  example_good: 'exec.Command("ping", "--", host)'

- id: go-sec-010
  title: Broken hash or cipher
  severity: medium
  languages: [go]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\b(?:md5|sha1)\.(?:New|Sum)\(|\b(?:des|rc4)\.NewCipher\('
  skip_tests: true
  fix: Use SHA-256 or AES, unless a format dictates this one
  example_bad: 'sum := md5.Sum(data)'
  example_good: 'sum := sha256.Sum256(data)'

- id: go-sec-011
  title: File that anyone may write
  severity: medium
  languages: [go]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\.Chmod\(.*\b0o?[67][67][67]\)'
  skip_tests: true
  fix: Give write permission only to the owner
  example_bad: os.Chmod(path, 0o777)
  example_good: os.Chmod(path, 0o755)

- id: go-cor-001
  title: Goroutine that nothing waits for
  severity: medium
  languages: [go]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '(?:^|[{;])\s*(?P<match>go [\w.]+\s*\()'
  unless: 'WaitGroup|errgroup|\.Done\(\)|\.Wait\(\)|<-|\bclose\('
  skip_tests: true
  fix: Track it with a sync.WaitGroup or a channel, so that it ends before its owner does
  example_bad: ['go func() { save(order) }()', go save(order)]
  example_good: |
    go func() { done <- save(order) }()

- id: go-cor-002
  title: Wait with no deadline
  severity: low
  languages: [go]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '\b\w*(?:wg|WG|[gG]roup)\.Wait\(\)'
  unless: 'context\.With(?:Timeout|Deadline)|\bctx\.Done\(\)|time\.(?:After|NewTimer)'
  skip_tests: true
  fix: Give the work a context with a deadline, or wait in a select beside a timer
  example_bad: wg.Wait()
  example_good: |
    ctx, cancel := context.WithTimeout(ctx, time.Minute)
    start(ctx, &wg)
    wg.Wait()

- id: go-cor-003
  title: Result of a call thrown away
  severity: medium
  languages: [go]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '^\s+(?P<match>_ = \w+(?:\.\w+)+\(|_, _ = [\w.]+\(|\w+, _ :?= (?:os\.(?:ReadFile|Open|Create)|io(?:util)?\.Read\w+|sql\.Open)\()'
  exclude_pattern: '\.(?:Close|Flush|Remove|RemoveAll|Rollback|Kill)\(|\)\s+//'
  skip_tests: true
  fix: Handle the error, or say in a comment on the line why it cannot matter
  example_bad: ["\t_ = store.Save(order)", "\tdata, _ := os.ReadFile(path)"]
  example_good: "\t_ = file.Close()"

- id: go-cor-004
  title: Library code panics
  severity: low
  languages: [go]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '\bpanic\('
  exclude_pattern: '(?i)unreachable|impossible|can.?.?t happen|internal error|\bbug\b|\bmust[A-Z]?'
  unless: '(?m)^package main\b'
  skip_tests: true
  fix: Return an error, and let the caller decide
  example_bad: if err != nil { panic(err) }
  example_good: if err != nil { return err }

- id: go-cor-005
  title: Deleting an unchecked path
  severity: high
  languages: [go]
  tags: [correctness, security]
  detection: regex
  scope: code
  pattern: '\bos\.Remove(?:All)?\((?P<path>.*)\)'
  from: {path: *request}
  exclude_pattern: *checked_path
  unless_near: *path_guard
  skip_tests: true
  fix: Refuse a name for which filepath.IsLocal is false, or delete through os.Root
  example_bad: |
    target := root + "/" + r.FormValue("name")
    os.RemoveAll(target)
  example_good: defer os.RemoveAll(scratch)

- id: go-cor-006
  title: Error of an HTTP request ignored
  severity: high
  languages: [go]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '\b\w+, _ :?= (?:http\.(?:Get|Post|PostForm|Head)|[\w.]*[cC]lient\.(?:Do|Get|Post|PostForm|Head))\(|\b(?:resp|response), _ :?= [\w.]+\.(?:Do|Get|Post|Send)\(|^\s*http\.(?:Get|Post|PostForm|ListenAndServe|ListenAndServeTLS)\(.*\)$'
  skip_tests: true
  fix: Check the error; with one, there is no response
  example_bad: ['resp, _ := http.Get(address)', 'http.ListenAndServe(address, nil)']
  example_good: resp, err := http.Get(address)

- id: go-cor-007
  title: Signal type that is not portable
  severity: low
  languages: [go]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '\bsyscall\.(?:Signal|SIGUSR[12]|SIGWINCH)\b'
  exclude_pattern: '_(?:unix|linux|darwin|windows|\w*bsd)\w*\.go$'
  unless: '(?m)^//go:build'
  skip_tests: true
  fix: Take an os.Signal, or keep this in a file for one system
  example_bad: 'stop := func(signal syscall.Signal) {}'
  example_good: 'stop := func(signal os.Signal) {}'

- id: go-cor-008
  title: Context's cancel function discarded
  severity: medium
  languages: [go]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: ', _ :?= context\.With(?:Cancel|Timeout|Deadline)\('
  fix: Keep it and defer it, or the context lives until its parent ends
  example_bad: ctx, _ := context.WithTimeout(parent, time.Second)
  example_good: ctx, cancel := context.WithTimeout(parent, time.Second)

- id: go-cor-009
  title: Lock where an unlock was meant
  severity: high
  languages: [go]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '\bdefer [\w.]+\.R?Lock\(\)$'
  requires: '\.R?Lock\(\)\s+defer [\w.]+\.R?Lock\(\)\r?\n'
  fix: Defer the Unlock
  example_bad: |
    mutex.Lock()
    defer mutex.Lock()
  example_good: |
    mutex.Lock()
    defer mutex.Unlock()

- id: go-mod-001
  title: Slice copied by hand
  severity: info
  languages: [go]
  tags: [modernise]
  detection: regex
  scope: code
  pattern: '\b(?:append|copy)\((?P<target>\[\][\w.*]+(?:\(nil\)|\{\}), [\w.]+\.\.\.\)|\w+, )'
  where: {match: '^copy|\)$'}
  from: {target: '^\[\]|make\(\[\][\w.*]+, len\([\w.]+\)\)'}
  fix: Use slices.Clone
  example_bad:
    - copied := append([]string(nil), names...)
    - |
      copied := make([]string, len(names))
      copy(copied, names)
  example_good: copied := slices.Clone(names)

- id: go-mod-002
  title: Dated sorting function
  severity: info
  languages: [go]
  tags: [modernise]
  detection: regex
  scope: code
  pattern: '\bsort\.(?:Strings|Ints|Float64s|Slice)\('
  fix: Use slices.Sort or slices.SortFunc
  example_bad: sort.Strings(names)
  example_good: slices.Sort(names)

- id: go-mod-003
  title: Reverse loop written by hand
  severity: info
  languages: [go]
  tags: [modernise]
  detection: regex
  scope: code
  pattern: '\bfor \w+ := len\([\w.]+\) ?- ?1; \w+ >= 0; \w+--'
  fix: Range over slices.Backward
  example_bad: for i := len(items) - 1; i >= 0; i-- { visit(items[i]) }
  example_good: for _, item := range slices.Backward(items) { visit(item) }

- id: go-mod-004
  title: Wait group counted by hand
  severity: info
  languages: [go]
  tags: [modernise]
  detection: regex
  scope: code
  pattern: '\b\w*(?:wg|WG|[wW]aitGroup)\.Add\(1\)'
  fix: Use WaitGroup.Go, from Go 1.25
  example_bad: wg.Add(1)
  example_good: wg.Go(work)

- id: go-mod-005
  title: Map keys gathered by hand
  severity: info
  languages: [go]
  tags: [modernise]
  detection: ast
  pattern: |
    for $KEY := range $MAP {
        $KEYS = append($KEYS, $KEY)
    }
  requires: 'for \w+ := range [^\n{]+\{\s+[\w.]+ = append\([\w.]+, \w+\)\s+\}'
  fix: Use slices.Collect(maps.Keys(m)), or slices.Sorted
  example_bad: |
    for name := range users {
        names = append(names, name)
    }
  example_good: |
    for name := range users {
        names = append(names, prefix)
    }

- id: go-mod-006
  title: Deprecated ioutil function
  severity: info
  languages: [go]
  tags: [modernise]
  detection: regex
  scope: code
  pattern: '\bioutil\.[A-Z]\w+'
  fix: Use the function of the same job in os or io
  example_bad: data, err := ioutil.ReadFile(path)
  example_good: data, err := os.ReadFile(path)

- id: go-mod-007
  title: Elapsed time worked out by hand
  severity: info
  languages: [go]
  tags: [modernise]
  detection: ast
  pattern: time.Now().Sub($START)
  requires: 'time\.Now\(\)\.Sub\('
  replace: time.Since($START)
  fix: Use time.Since
  example_bad: took := time.Now().Sub(started)
  example_good: took := time.Since(started)
