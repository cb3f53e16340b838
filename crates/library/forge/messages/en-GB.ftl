bad-address = { $setting } is not the address of a forge
bad-token = { $variable } has a space or another character that no token has
no-such-branch = the forge has no branch `{ $branch }`
rate-limited =
    { $host } allows no more requests for { $minutes ->
        [0] now
        [one] about a minute
       *[other] about { $minutes } minutes
    }
refused = { $host } answered with status { $status }
unintelligible = the answer from { $host } is not what its API describes
unreachable = cannot reach { $host }

hint-address = give it like https://git.example.org, with no user or password
hint-forge-token = if the repository is private, set FORGE_TOKEN and run `core config set forge.url { $address }`
hint-github-token = if the repository is private, set GITHUB_TOKEN
hint-moved = the repository has moved, and a token never follows a redirect; update the remote's address
hint-rate = try again then; with a token the limit is much higher
hint-server = check the network, and the settings forge.url and forge.kind
hint-token-rights = check the repository's name, and that { $variable } is current and may read it

## Publishing

asset-differs = { $name } is there already, with other content
hint-differs = what is published is never replaced; release a new version, or delete that file there yourself
hint-set = set { $variable }
hint-set-forge = set FORGE_TOKEN, and run `core config set forge.url { $address }`
token-absent = there is no token for { $address }
token-read-only = { $variable } may read this repository, but not write to it
bad-zone = `{ $name }` is not the name of a storage zone
