version: "3"
set: [errexit, pipefail]

tasks:
  default:
    desc: The JSON of `core store`, as a script would use it
    cmd: |
      . ../support/sealed.sh
      expect 1 '.value == null' store get site host
      expect 0 '.expires_at > 1e12' store set site host old --ttl 1h
      expect 0 '.expires_at == null' store set site host example.org
      expect 0 '.value == "example.org"' store get site host
      expect 0 '.total == 1 and .entries[0].key == "host"' store list site
      expect 0 '.groups == [{name: "site", keys: 1}]' store groups
      expect 0 '.text == "example.org"' store render site '{{"{{ .host }}"}}'
      expect 0 '.deleted == 1' store delete si --prefix
      expect 1 '.deleted == 0' store delete site host
      expect 0 '.purged == 0' store purge
