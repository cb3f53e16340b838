## Sources

bad-pattern = this is no pattern: { $cause }
bad-section = `{ $folder }` is not a folder inside the site
bad-language = the language must be a tag such as en or pt-BR
bad-base-url = the base URL must be like https://example.org/docs/
left-out = left out
link-leads-out = it leads out of the workspace
link-not-markdown = it is a link to a file that is not Markdown
link-loops = its links go round in a circle
name-not-utf8 = its name is not UTF-8
stray-byte = this byte is not UTF-8, and is shown as �
front-matter-broken = the front matter cannot be read, and is passed over
no-pages = there are no pages here
hint-no-pages = core reads README.md, CHANGELOG.md, CLAUDE.md, docs/ and KB/; see `core docs list`
same-place = this and { $other } would both become { $place }
place-unusable = { $place } cannot be a place in the site, or is wanted twice
hint-same-place = rename one, or set `exclude` or `sections` in .core/docs.yaml

## Links

broken-link = broken link { $target }
broken-image = broken image { $target }
broken-anchor = no such anchor { $target }
file-absent = there is no such file
file-excluded = .core/docs.yaml excludes it
not-an-image = it is no image in one of the repositories
svg-may-run = the SVG has a script or is not well-formed, and `raw_html` is off

## Output

unreadable = cannot read this file
unwritable = cannot write here
output-has-sources = this folder contains the sources, such as { $source }
output-has-link = this folder of the output is a link to somewhere else
hint-other-folder = choose another folder for the output
in-the-way = { $place } is there already, and core did not write it{ $more ->
    [0] {""}
   *[other] ; the same goes for { $more } more
    }
hint-overwrite = nothing was changed; `--overwrite` replaces such files
record-damaged = the output's { $name } is damaged
hint-record = delete it, and run again with `--overwrite`
record-newer = the output's { $name } has version { $found }, which needs a newer core
writing = Writing
cannot-watch = cannot watch the pages for changes

## The site's own words

site-skip = Skip to the text
site-menu = Menu
site-search = Search
site-scheme = Switch between light and dark
site-pages = Pages
site-contents = On this page
site-trail = Breadcrumbs
site-previous = Previous
site-next = Next
site-edit = Edit this page
site-repository = Repository
site-home = Home
site-overview = Overview
site-knowledge = Knowledge base
site-missing = Page not found
site-missing-hint = It may have been moved or renamed. The search will find it if it is still here.
site-copy = Copy the code
site-copied = Copied
site-close = Close
site-search-invitation = Type some words, or a "whole phrase".
site-search-nothing = Nothing found.
site-search-found = Pages found:
site-search-failed = The search index could not be loaded.
site-footnote-back = Back to the text
site-note = Note
site-tip = Tip
site-important = Important
site-warning = Warning
site-caution = Caution
page-too-deep = quotations and lists are nested more than 128 levels deep
page-too-marked = the page has more than 400,000 lines and marks; split it
