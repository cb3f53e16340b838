- id: docker-sec-001
  title: Download piped into a shell
  severity: medium
  languages: [dockerfile]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\b(?:curl|wget)\b[^|]*\|\s*(?:sudo (?:-\w+ )*)?(?:ba|z)?sh\b'
  fix: Save it, check its hash, then run it
  example_bad: RUN curl -fsSL https://example.org/install | sh
  example_good: RUN sha256sum -c install.sha256 && sh install

- id: docker-sec-002
  title: Credential baked into the image
  severity: high
  languages: [dockerfile]
  tags: [security]
  detection: regex
  pattern: '^\s*(?:ENV|ARG) +(?:.* )?\w*(?:PASSWORD|SECRET|TOKEN|API_KEY)(?:_KEY)?[= ](?P<match>"[^$"][^"]*"|\x27[^$\x27][^\x27]*\x27|[^\s$"\x27\\](?:\\.|\S)*)'
  where_not:
    match: '(?i)^["\x27]?(?:(?:yes|no|true|false|[01])["\x27]?$|/)'
  secret: true
  fix: Use RUN --mount=type=secret, or set it when the container starts
  example_bad: ENV DB_PASSWORD=orchard
  example_good:
    - ARG DB_PASSWORD
    - ENV DB_PASSWORD=$DB_PASSWORD
    - ENV ALLOW_EMPTY_PASSWORD=yes

- id: docker-sec-003
  title: Container runs as root
  severity: medium
  languages: [dockerfile]
  tags: [security]
  detection: regex
  scope: code
  pattern: '^\s*USER +(?:root|0)(?::\w+)?\s*$'
  unless: 'USER +(?:root|0)\b(?s:.*)\nUSER +(?:[^r0\s]|r[^o]|ro[^o])'
  fix: End with a USER that has no privileges
  example_bad: USER root
  example_good: |
    USER root
    RUN make install
    USER app

- id: docker-sec-004
  title: TLS certificate check switched off
  severity: high
  languages: [dockerfile]
  tags: [security]
  detection: regex
  scope: code
  pattern: '\bcurl\b[^|;&]* (?:-[a-zA-Z]*k[a-zA-Z]*|--insecure)(?:\s|$)|\bwget\b[^|;&]* --no-check-certificate'
  fix: Give the server's authority with --cacert
  example_bad: RUN wget --no-check-certificate https://example.org/release
  example_good: RUN wget https://example.org/release

- id: docker-sec-005
  title: Download added without a checksum
  severity: medium
  languages: [dockerfile]
  tags: [security]
  detection: regex
  scope: code
  pattern: '^\s*ADD +(?:--\S+ +)*https?://'
  exclude_pattern: '--checksum'
  fix: Add --checksum=sha256:…
  example_bad: ADD https://example.org/tool.tar.gz /opt/
  example_good: ADD --checksum=sha256:24454f83 https://example.org/tool.tar.gz /opt/

- id: docker-cor-001
  title: Base image that changes without notice
  severity: medium
  languages: [dockerfile]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '^\s*FROM +(?:--\S+ +)*(?P<match>[\w./:-]+:latest|[\w.-]+/[\w./-]+|alpine|centos|debian|fedora|golang|nginx|ubuntu)(?:\s|$)'
  fix: Name a version or a digest
  example_bad: [FROM debian:latest, FROM ubuntu]
  example_good: [FROM debian:12, FROM builder]

- id: docker-cor-002
  title: Package lists cached in a layer of their own
  severity: medium
  languages: [dockerfile]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '^\s*RUN +apt(?:-get)? +(?:-\S+ +)*update(?: +-\S+)*\s*$'
  fix: Update and install in one RUN, or later builds install from stale lists
  example_bad: RUN apt-get update
  example_good: RUN apt-get update && apt-get install -y git

- id: docker-cor-003
  title: Command that does not receive signals
  severity: low
  languages: [dockerfile]
  tags: [correctness]
  detection: regex
  scope: code
  pattern: '^\s*(?:CMD|ENTRYPOINT) +[a-zA-Z./]'
  exclude_pattern: '(?:CMD|ENTRYPOINT) +exec |^\s+CMD'
  fix: Write it as a JSON list, so that no shell stands in between
  example_bad: CMD node server.js
  example_good: CMD ["node", "server.js"]

- id: docker-mod-001
  title: Deprecated MAINTAINER instruction
  severity: info
  languages: [dockerfile]
  tags: [modernise]
  detection: regex
  scope: code
  pattern: '^\s*MAINTAINER '
  fix: Use LABEL org.opencontainers.image.authors
  example_bad: MAINTAINER team@example.org
  example_good: LABEL org.opencontainers.image.authors="team@example.org"
