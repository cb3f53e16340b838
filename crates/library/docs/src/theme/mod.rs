//! The pages around the text.

mod navigation;

use std::collections::HashMap;
use std::sync::Arc;

use core_i18n::{Diagnostic, message};

use crate::address::{encode, relative};
use crate::links::fragment;
use crate::markdown::escape;
use crate::output::Content;
use crate::search::shards;
use crate::site::Page;
use crate::{Files, Index, Site};

/// Where the site's own files are.
pub(crate) const FOLDER: &str = "core-docs";
const FRAME: &str = include_str!("page.html");
const ASSETS: [(&str, &str); 4] = [
    ("site.css", include_str!("site.css")),
    ("site.js", include_str!("site.js")),
    (
        "search.js",
        concat!(include_str!("../search/stem.js"), include_str!("../search/engine.js"), include_str!("search.js")),
    ),
    ("icon.svg", include_str!("icon.svg")),
];
const LONGEST_DESCRIPTION: usize = 160;

pub(crate) struct Theme {
    site: Arc<Site>,
    /// The text of the frame and the names of its gaps, in turn.
    frame: Vec<String>,
    words: HashMap<&'static str, String>,
}

impl Theme {
    pub(crate) fn files(site: &Arc<Site>) -> Result<Files, Diagnostic> {
        Self::files_with(site, &Index::of(site))
    }

    pub(crate) fn files_with(site: &Arc<Site>, index: &Index) -> Result<Files, Diagnostic> {
        let (theme, mut files) = (Arc::new(Self::new(site)), Files::of_assets(site)?);
        for (number, node) in site.tree.nodes.iter().enumerate() {
            files.add(&node.place, Content::Page(theme.clone(), number))?;
        }
        let own = ASSETS.into_iter().map(|(name, text)| (name.to_owned(), text.to_owned()));
        let own = own.chain([("navigation.js".to_owned(), navigation::script(site))]);
        let own =
            own.chain(shards::files(site, index).into_iter().map(|(name, text)| (format!("search/{name}.js"), text)));
        let top = [("404.html".to_owned(), theme.missing_page()), ("sitemap.xml".to_owned(), theme.sitemap())];
        for (place, text) in own.map(|(name, text)| (format!("{FOLDER}/{name}"), text)).chain(top) {
            files.add(&place, Content::Bytes(text.into_bytes()))?;
        }
        Ok(files)
    }

    fn new(site: &Arc<Site>) -> Self {
        let settings = &site.collection.settings;
        let said = [
            ("skip", message!("site-skip")),
            ("menu", message!("site-menu")),
            ("search", message!("site-search")),
            ("scheme", message!("site-scheme")),
            ("pages", message!("site-pages")),
            ("contents", message!("site-contents")),
            ("trail", message!("site-trail")),
            ("previous", message!("site-previous")),
            ("next", message!("site-next")),
            ("edit", message!("site-edit")),
            ("repository", message!("site-repository")),
            ("missing", message!("site-missing")),
            ("missing-hint", message!("site-missing-hint")),
            ("home", message!("site-home")),
        ];
        let mut words: HashMap<_, _> =
            said.into_iter().map(|(name, words)| (name, escape(&words.translate(settings.language())))).collect();
        // Should a script ever get past the cleaning of HTML, the browser still does not run it.
        let media = if settings.loads_remote_images { "* file: data:" } else { "'self' file: data:" };
        let policy = format!(
            "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'self' file:; img-src {media}; media-src {media}; \
             style-src 'self' file: 'unsafe-inline'; object-src 'none'; base-uri 'none'\">"
        );
        words.extend([
            ("policy", if settings.runs_html { String::new() } else { policy }),
            ("language", escape(settings.language_tag.as_deref().unwrap_or("en"))),
            ("site", escape(&site.title())),
        ]);
        Self { site: site.clone(), frame: FRAME.split(['{', '}']).map(str::to_owned).collect(), words }
    }

    fn word(&self, name: &str) -> &str {
        self.words.get(name).map_or("", String::as_str)
    }

    fn fill(&self, gaps: &[(&str, &str)]) -> String {
        let mut html = String::with_capacity(FRAME.len() * 2 + gaps.iter().map(|(_, text)| text.len()).sum::<usize>());
        for (piece, is_gap) in self.frame.iter().zip([false, true].into_iter().cycle()) {
            let filling =
                || gaps.iter().find(|(name, _)| name == piece).map_or_else(|| self.word(piece), |(_, text)| text);
            html += if is_gap { filling() } else { piece };
        }
        html
    }

    pub(crate) fn page(&self, number: usize) -> String {
        let (site, node) = (&*self.site, &self.site.tree.nodes[number]);
        let page = node.page.map(|page| &site.pages[page]);
        let title = escape(page.map_or(&node.title, |page| &page.title));
        let heading = if page.is_some_and(|page| page.body.title.is_some()) {
            String::new()
        } else {
            format!("<h1>{title}</h1>\n")
        };
        let listing = if page.is_none() { self.listing(number) } else { String::new() };
        let description = page.map(description).filter(|text| !text.is_empty());
        let canonical = site.collection.settings.base_url.as_ref().map(|_| self.public_address(&node.place));
        let head = description.iter().map(|text| format!("<meta name=\"description\" content=\"{}\">", escape(text)));
        let head: String =
            head.chain(canonical.map(|address| format!("<link rel=\"canonical\" href=\"{address}\">"))).collect();
        let source = node.page.map(|page| site.source(page));
        let web = source.and_then(|source| site.collection.origins[source.origin].web.as_ref());
        // For a page that is a link, it is the file behind it that wants editing.
        let real = source.and_then(|source| site.collection.owner(&source.file));
        let edit = real.and_then(|(origin, path)| Some(site.collection.origins[origin].web.as_ref()?.edit(path)));
        let link = |class: &str, address: &str| {
            format!("<a class=\"{class}\" href=\"{}\">{}</a>", escape(address), self.word(class))
        };
        let links: String = edit
            .iter()
            .map(|address| link("edit", address))
            .chain(web.map(|web| link("repository", &web.home)))
            .collect();
        self.fill(&[
            ("root", &relative(&node.place, "")),
            ("place", &encode(&node.place)),
            (
                "title",
                &if title == self.word("site") { title.clone() } else { format!("{title} · {}", self.word("site")) },
            ),
            ("head", &head),
            ("navigation", &navigation::near(site, number)),
            ("breadcrumbs", &self.breadcrumbs(number)),
            ("heading", &heading),
            ("text", page.map_or(&listing, |page| &page.body.html)),
            (
                "tags",
                &page
                    .iter()
                    .flat_map(|page| &page.matter.tags)
                    .map(|tag| format!("<span class=\"tag\">{}</span>", escape(tag)))
                    .collect::<String>(),
            ),
            ("links", &links),
            ("neighbours", &self.neighbours(number)),
            ("outline", &page.map(|page| self.outline(page)).unwrap_or_default()),
        ])
    }

    fn breadcrumbs(&self, number: usize) -> String {
        let (tree, mut trail) = (&self.site.tree, self.site.tree.trail(number));
        trail.pop();
        let crumbs: String =
            trail.iter().map(|above| format!("<li>{}</li>", navigation::link(tree, number, *above, ""))).collect();
        if crumbs.is_empty() {
            crumbs
        } else {
            format!("<nav class=\"breadcrumbs\" aria-label=\"{}\"><ol>{crumbs}</ol></nav>", self.word("trail"))
        }
    }

    fn neighbours(&self, number: usize) -> String {
        let (tree, turn) = (&self.site.tree, self.site.tree.nodes[number].turn);
        let link = |(name, relation, turn): (&str, &str, Option<usize>)| {
            let other = &tree.nodes[*tree.order.get(turn?)?];
            let address = encode(&relative(&tree.nodes[number].place, &other.place));
            Some(format!(
                "<a rel=\"{relation}\" href=\"{address}\"><small>{}</small> {}</a>",
                self.word(name),
                escape(&other.title)
            ))
        };
        [("previous", "prev", turn.checked_sub(1)), ("next", "next", Some(turn + 1))]
            .into_iter()
            .filter_map(link)
            .collect()
    }

    fn outline(&self, page: &Page) -> String {
        let sections = || page.body.sections.iter().skip(1).filter(|section| !section.anchor.is_empty());
        let Some(top) = sections().map(|section| section.level).min() else { return String::new() };
        let mut html = format!("<nav class=\"outline\" aria-label=\"{0}\"><p>{0}</p><ul>", self.word("contents"));
        for section in sections().filter(|section| section.level <= top + 1) {
            let class = if section.level > top { " class=\"inner\"" } else { "" };
            html +=
                &format!("<li{class}><a href=\"{}\">{}</a></li>", fragment(&section.anchor), escape(&section.heading));
        }
        html + "</ul></nav>"
    }

    fn listing(&self, number: usize) -> String {
        let nodes = &self.site.tree.nodes;
        let card = |child: &usize| {
            let node = &nodes[*child];
            let inside = || {
                node.children.iter().take(6).map(|inner| nodes[*inner].title.as_str()).collect::<Vec<_>>().join(" · ")
            };
            let words = node
                .page
                .map(|page| description(&self.site.pages[page]))
                .filter(|words| !words.is_empty())
                .unwrap_or_else(inside);
            let address = encode(&relative(&nodes[number].place, &node.place));
            format!(
                "<li><a href=\"{address}\"><strong>{}</strong> <span>{}</span></a></li>\n",
                escape(&node.title),
                escape(&words)
            )
        };
        format!("<ul class=\"cards\">\n{}</ul>", nodes[number].children.iter().map(card).collect::<String>())
    }

    /// It is shown at any depth, so its addresses cannot be relative.
    fn missing_page(&self) -> String {
        let root = escape(self.site.collection.settings.base_url.as_ref().map_or("/", |base| base.path()));
        let text = format!(
            "<p>{}</p><p><a href=\"{root}index.html\">{}</a></p>",
            self.word("missing-hint"),
            self.word("home")
        );
        let title = self.word("missing");
        self.fill(&[("root", &root), ("title", title), ("heading", &format!("<h1>{title}</h1>")), ("text", &text)])
    }

    fn public_address(&self, place: &str) -> String {
        let base = self.site.collection.settings.base_url.as_ref().map_or("/", |base| base.as_str());
        let short = place.strip_suffix("index.html").filter(|folder| folder.is_empty() || folder.ends_with('/'));
        escape(base) + &encode(short.unwrap_or(place))
    }

    fn sitemap(&self) -> String {
        let tree = &self.site.tree;
        let entry = |node: &usize| format!("<url><loc>{}</loc></url>\n", self.public_address(&tree.nodes[*node].place));
        let entries: String = tree.order.iter().map(entry).collect();
        format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<urlset xmlns=\"http://www.sitemaps.org/schemas/sitemap/0.9\">\n{entries}</urlset>\n"
        )
    }
}

fn description(page: &Page) -> String {
    let text = page.matter.description.as_deref().unwrap_or(&page.body.lead);
    match text.char_indices().nth(LONGEST_DESCRIPTION) {
        Some((limit, _)) => format!("{}…", text[..limit].rsplit_once(' ').map_or(&text[..limit], |(whole, _)| whole)),
        None => text.to_owned(),
    }
}
