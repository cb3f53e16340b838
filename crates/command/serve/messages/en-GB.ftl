## Help

help-serve = Serve a dashboard and an HTTP API for this workspace
    .addr = Where to listen; by default 127.0.0.1:8080. Port 0 is any that is free
    .allow_write = Also start and stop daemons, run qa, fetch, pull and write to the store
    .allow_origin = Let this site's pages call the API, such as http://localhost:3000
    .allow_host = Answer to this host name too
    .idle_timeout = Close a connection that is silent for this long; by default 30s
    .example = core serve --addr 127.0.0.1:9000 --allow-write

## Starting

hint-address = choose another with `--addr`; port 0 takes any that is free
hint-proxy = put a proxy with TLS in front of it, or use an SSH tunnel
hint-token-exposed = delete it, and a new one is made
mode-reading = read-only
mode-writing = with changes allowed
not-a-host = it is not a host name such as dev.example.org
not-an-address = it is not an address and a port, such as 127.0.0.1:8080
not-an-origin = it is not one origin, such as http://localhost:3000
serving = Serving, { $mode }: { $link }
token-at = The link signs in for an hour. The API's token is in { $file }
token-exposed = other users can get at this token
token-short = the token in { $source } is short enough to guess
token-unusable = the token in { $source } must be one word of ASCII
unencrypted = other machines can reach this address, and the token travels unencrypted

## Requests

bad-wait = the only parameter is `wait`, a whole number of seconds up to { $most }
bad-wish = this is no subscription
body-too-large = the body is over 1 MiB
body-too-slow = the body did not arrive in time
body-unsound = the body is not a JSON object
code-stale = this link is over an hour old, or from an earlier start
crashed = core has a fault, and could not answer
folder-gone = the folder that is served no longer exists
given-twice = `{ $name }` is given in two places
hint-host = name it with `--allow-host`
hint-origin = list the site with `--allow-origin`
hint-routes = /openapi.json lists the routes of this build
hint-token = send `Authorization: Bearer` with CORE_API_TOKEN, or with the content of api-token in core's home
no-channel = there is no channel `{ $name }`; there are { $known }
no-parameters = the channel `{ $name }` takes no parameters
no-route = there is nothing at { $path }
no-task = there is no task `{ $id }`
no-token = the token is missing or wrong
not-a-socket = this is a WebSocket
not-text = the address is not UTF-8 text
only-channel = the only parameter is `channel`
stopping = the server is stopping
too-many-sockets = too many WebSockets are open
too-many-streams = this socket follows too many streams
too-many-tasks = too many tasks are running
wrong-method = { $path } does not take { $method }
