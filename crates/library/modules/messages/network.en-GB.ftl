## Requests
http-bad-url = the URL cannot be read: { $cause }
http-unknown-scheme = a request cannot go to a URL that begins with { $scheme }:
http-bad-header = the header { $name } has a line break, or a name that HTTP does not allow
http-gssapi = use_gssapi needs Ansible's own module, and Python with gssapi on the host
http-garbled = the server's answer is not HTTP
http-cut-short = the connection was closed before the answer was complete
http-needs-curl = this request needs curl on the host ({ $feature }); install it there
http-no-relay = the host has nothing to open this connection with; install curl or perl there
http-proxy-refused = the proxy answered with the status { $status }
http-no-authorities = the host trusts no certificate authority; install ca-certificates there
http-bad-certificate = { $path } cannot be read as PEM certificates, or the key does not fit
download-failed = cannot download { $url }: { $cause }
download-wrong-checksum = the checksum for { $path } is { $found } and not { $expected }, so nothing was changed
download-checksum-form = checksum must be an algorithm, a colon, and hexadecimal digits or a URL
download-checksum-unlisted = { $url } has no checksum for { $name }
uri-body-misfit = the body does not fit the body_format { $format }
uri-part-empty = the part { $name } must be text, or have a content or a filename

## git
git-modified = Local modifications exist in { $path }; set force to discard them
git-no-version = { $url } has no branch, tag or commit called { $version }; a commit that none of them leads to needs a refspec
git-depth-unused = depth is not used, because { $version } is neither a branch nor a tag
git-folder-taken = { $path } exists, so the repository cannot be moved there
git-unsigned = { $version } has no signature that the host can verify
git-signer-unlisted = { $version } is signed by a key that is not in gpg_allowlist

## rsync
rsync-absent = the machine that the transfer starts from has no rsync; install it there
rsync-no-address = { $host } has a local connection, so the delegate cannot reach it
rsync-only-sudo = rsync can become another user by sudo, but not by { $method }; set rsync_path

## Keys
host-key-misfit = each line of key must be the host's name, the kind of key and the key, and that name must match { $name }
public-key-invalid = line { $line } of key is not a public key for SSH
