## Help

help-docs = Make one searchable site from the Markdown of every repository
    .registry = The repos.yaml to use; by default CORE_REPOS, or the nearest
    .repos = Only these repositories: names or globs, parted by commas
    .dry_run = List what would change, and change nothing
    .overwrite = Replace files that are in the way, although core did not write them
    .base_url = Where the site will be, for the sitemap and the 404 page
    .example = core docs serve
help-docs-list = Show what documentation each repository has
    .example = core docs list
help-docs-collect = Copy the pages and their images, each repository to a folder
    .output = The folder; by default content/
    .example = core docs collect
help-docs-sync = Lay the pages out for another generator
    .target = hugo, zensical or php, which is the default
    .output = The folder; by default content/, docs/ or packages/ in docs-site/
    .example = core docs sync --target hugo --output site/content
help-docs-build = Build a static site
    .output = The folder; by default dist/
    .example = core docs build --base-url https://example.org/docs/
help-docs-search = Search the pages
    .query = Words, and phrases in double quotes
    .limit = At most this many pages; by default 10
    .example = core docs search 'retry "rate limit"'
help-docs-check = Find broken links, anchors and images; exit with 1 if there are any
    .example = core docs check
help-docs-serve = Show the site on this machine, and reload it as you edit
    .port = By default 8000; 0 takes any that is free
    .example = core docs serve --port 8080
help-docs-deploy = Build the site and send what has changed
    .directory = To this folder
    .branch = To this git branch
    .remote = The branch's remote, by name or address; by default origin
    .bunny = To this Bunny storage zone, with the key in BUNNY_STORAGE_KEY
    .example = core docs deploy --branch gh-pages
help-help = Read the manual, or the help of a command
    .topic = A page of the manual, `page#section`, or a command such as `dev status`
    .example = core help workspace
help-help-search = Search the manual
    .query = Words, and phrases in double quotes
    .limit = At most this many pages; by default 10
    .example = core help search exit codes
help-help-serve = Show the manual in a browser
    .port = By default 8000; 0 takes any that is free
    .example = core help serve

## Results

column-repository = Repository
column-topic = Topic
column-subject = Subject
not-cloned = not cloned
listed = { $pages ->
    [one] 1 page
   *[other] { $pages } pages
    } in { $repositories ->
    [one] 1 repository
   *[other] { $repositories } repositories
    }
nothing-found = nothing found for: { $query }
checked = { $pages ->
    [one] 1 page
   *[other] { $pages } pages
    }, { $links ->
    [one] 1 link
   *[other] { $links } links
    }: { $problems ->
    [0] no problems
    [one] 1 problem
   *[other] { $problems } problems
    }
wrote = { $pages ->
    [one] 1 page
   *[other] { $pages } pages
    } in { $place }; files: { $written } written, { $removed } removed, { $unchanged } unchanged
would-write = { $pages ->
    [one] 1 page
   *[other] { $pages } pages
    } for { $place }; files: { $written } to write, { $removed } to remove, { $unchanged } unchanged
kept = { $place } is no longer part of the site, but has been edited, so it stays
links-broken = { $count ->
    [one] 1 link or image is
   *[other] { $count } links or images are
    } broken
hint-check = `core docs check` lists them
serving = Serving { $pages ->
    [one] 1 page
   *[other] { $pages } pages
    } at { $url }
rebuilt = rebuilt { $pages ->
    [one] 1 page
   *[other] { $pages } pages
    }
hint-topics = read one with `core help TOPIC`, or try `core help search WORDS`

## Errors

no-topic = there is no command or topic `{ $topic }`
hint-search = try `core help search { $words }`
no-section = `{ $topic }` has no section `{ $anchor }`
bad-branch = `{ $branch }` cannot be the name of a branch
branch-has-sources = the branch { $branch } contains the sources
hint-other-branch = choose a branch for the site alone, such as gh-pages
no-repository = this folder is in no repository, so it has no remotes
hint-remote = give the address with `--remote`
no-scratch = cannot make a temporary folder
