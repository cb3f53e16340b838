use std::collections::BTreeMap;
use std::time::SystemTime;

use serde_json::{Value, json};

use super::{Flavour, Request, Response, State, TOKEN};

#[derive(Default)]
pub(crate) struct Repository {
    pub(crate) private: bool,
    pub(crate) without_issues: bool,
    /// Numbered from 1, issues and pull requests together.
    pub(crate) items: Vec<Item>,
    /// The first is the default. Each has its checks as name and state; a state that starts with `run:`
    /// is one of GitHub's check runs.
    pub(crate) branches: Vec<(&'static str, Vec<(&'static str, &'static str)>)>,
}

#[derive(Clone, Default)]
pub(crate) struct Item {
    pub(crate) title: String,
    pub(crate) author: Option<&'static str>,
    pub(crate) assignee: Option<&'static str>,
    /// By default `bug`.
    pub(crate) labels: Option<Vec<&'static str>>,
    /// Whose review is asked for.
    pub(crate) reviewer: Option<&'static str>,
    pub(crate) body: Option<&'static str>,
    /// The branch at whose tip a pull request is, by default `topic`.
    pub(crate) tip: Option<&'static str>,
    pub(crate) closed: bool,
    pub(crate) draft: bool,
    /// Makes it a pull request. Each review is a login and `approve`, `reject`, `comment` or `dismissed`.
    pub(crate) reviews: Option<Vec<(&'static str, &'static str)>>,
}

impl State {
    pub(super) fn answer(&mut self, request: &Request) -> Response {
        if let Some(path) = request.url.path().strip_prefix("/bunny/") {
            return self.store(request, path);
        }
        let special = self.limit().or_else(|| self.hosting(request)).or_else(|| self.release_route(request));
        special.unwrap_or_else(|| self.route(request).unwrap_or_else(|refusal| refusal))
    }

    fn limit(&mut self) -> Option<Response> {
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap().as_secs();
        match (self.allowance?, self.reset_at) {
            (0, Some(reset)) if now >= reset => self.allowance = None,
            (0, earlier) => {
                self.impatient += usize::from(earlier.is_some());
                let reset = *self.reset_at.get_or_insert(now + 2);
                let headers = vec![("x-ratelimit-remaining", "0".to_owned()), ("x-ratelimit-reset", reset.to_string())];
                return Some(Response { headers, ..Response::refusal(403, "API rate limit exceeded") });
            }
            (left, _) => self.allowance = Some(left - 1),
        }
        None
    }

    fn route(&self, request: &Request) -> Result<Response, Response> {
        let (github, absent) = (self.flavour == Flavour::GitHub, || Response::refusal(404, "Not Found"));
        request.headers.get("user-agent").ok_or_else(|| Response::refusal(403, "A User-Agent header is required"))?;
        let signed_in = match request.headers.get("authorization").and_then(|value| value.split_once(' ')) {
            Some(("token" | "Bearer", TOKEN)) => true,
            Some((_, token)) => return Err(Response::refusal(401, &format!("Bad credentials {token}"))),
            None => false,
        };
        let path = request.url.path().strip_prefix(if github { "/api/v3/" } else { "/api/v1/" }).ok_or_else(absent)?;
        let (name, rest) = match path.splitn(4, '/').collect::<Vec<_>>()[..] {
            ["version"] if !github => return Ok(Response::new(200, json!({ "version": "1.23.0" }))),
            ["user"] if signed_in => return Ok(Response::new(200, json!({ "login": "owner" }))),
            ["user"] => return Err(Response::refusal(401, "Requires authentication")),
            ["repos", owner, name, ref rest @ ..] => (format!("{owner}/{name}"), rest.concat()),
            _ => return Err(absent()),
        };
        if let Some(api) = self.moved.get(&name) {
            let location = format!("{api}/repos/acme/shop/{rest}?{}", request.url.query().unwrap_or_default());
            return Err(Response {
                headers: vec![("Location", location)],
                ..Response::refusal(301, "Moved Permanently")
            });
        }
        let repository =
            self.repositories.get(&name).filter(|repository| signed_in || !repository.private).ok_or_else(absent)?;
        let query: BTreeMap<_, _> = request.url.query_pairs().into_owned().collect();
        let branch = |written: &str| {
            repository
                .branches
                .iter()
                .find(|(name, _)| *name == written.trim_start_matches("tip-of-").replace("%2F", "/"))
        };
        let newest_first = || {
            repository
                .items
                .iter()
                .enumerate()
                .rev()
                .filter(|(_, item)| !item.closed)
                .map(|(index, item)| (index + 1, item))
        };

        match rest.split('/').collect::<Vec<_>>()[..] {
            [""] => Ok(Response::new(
                200,
                json!({
                    "default_branch": repository.branches[0].0, "has_issues": !repository.without_issues,
                    "permissions": {"pull": true, "push": signed_in && !self.is_read_only},
                }),
            )),
            ["branches", ..] => {
                branch(&rest["branches/".len()..]).map(|_| Response::new(200, json!({}))).ok_or_else(absent)
            }
            ["issues"] if repository.without_issues => {
                Err(Response::refusal(if github { 410 } else { 404 }, "Issues are disabled"))
            }
            ["issues"] => {
                let assignee = query.get(if github { "assignee" } else { "assigned_by" });
                let wanted = |item: &Item| {
                    assignee.is_none_or(|login| item.assignee == Some(login))
                        && (item.reviews.is_none() || !query.contains_key("type"))
                };
                let allowed: &[_] = if github { &["state", "assignee"] } else { &["state", "type", "assigned_by"] };
                self.page(
                    request,
                    allowed,
                    true,
                    newest_first().filter(|(_, item)| wanted(item)).map(|item| self.item(item)).collect(),
                    Value::from,
                )
            }
            ["pulls"] => self.page(
                request,
                &["state"],
                true,
                newest_first().filter(|(_, item)| item.reviews.is_some()).map(|item| self.item(item)).collect(),
                Value::from,
            ),
            ["pulls", number, "reviews"] => {
                let reviews = repository.items[number.parse::<usize>().unwrap() - 1].reviews.iter().flatten();
                self.page(request, &[], github, reviews.map(|review| self.review(review)).collect(), Value::from)
            }
            ["commits", reference, "status"] => {
                let found = branch(reference);
                let statuses =
                    found.iter().flat_map(|(_, checks)| checks).filter(|(_, state)| !state.starts_with("run:"));
                let key = if github { "state" } else { "status" };
                let statuses: Vec<_> =
                    statuses.map(|(name, state)| json!({ "context": name, key: state, "target_url": null })).collect();
                match found {
                    None if github => Err(absent()),
                    _ if !github && statuses.is_empty() => Ok(Response::new(200, json!({ "state": "", "sha": "", "statuses": null }))),
                    // GitHub says "pending" when there are no statuses at all.
                    _ => self.page(request, &[], github, statuses, |page| json!({ "state": "pending", "sha": format!("tip-of-{}", found.unwrap().0), "statuses": page })),
                }
            }
            ["commits", reference, "check-runs"] if github => {
                let runs = branch(reference)
                    .ok_or_else(absent)?
                    .1
                    .iter()
                    .filter_map(|(name, state)| Some((name, state.strip_prefix("run:")?)));
                let runs = runs.map(|(name, state)| json!({ "name": name, "conclusion": (state != "running").then_some(state), "html_url": null }));
                self.page(request, &[], true, runs.collect(), |page| json!({ "check_runs": page }))
            }
            _ => Err(absent()),
        }
    }

    /// Without `links` there is only a total, as in some of Gitea's lists.
    pub(super) fn page(
        &self,
        request: &Request,
        allowed: &[&str],
        links: bool,
        all: Vec<Value>,
        wrap: impl Fn(Vec<Value>) -> Value,
    ) -> Result<Response, Response> {
        let size_key = if self.flavour == Flavour::GitHub { "per_page" } else { "limit" };
        let mut query: BTreeMap<_, _> = request.url.query_pairs().into_owned().collect();
        if let Some(unknown) =
            query.keys().find(|key| ![size_key, "page"].iter().chain(allowed).any(|known| known == key))
        {
            return Err(Response::refusal(422, &format!("Unknown parameter {unknown}")));
        }
        let number = |key: &str, default: usize| query.get(key).map_or(default, |value| value.parse().unwrap());
        let (page, size) = (number("page", 1), number(size_key, 30).min(self.largest_page));
        let mut response = Response::new(200, wrap(all.iter().skip((page - 1) * size).take(size).cloned().collect()));
        if self.flavour == Flavour::Gitea {
            response.headers.push(("X-Total-Count", all.len().to_string()));
        }
        if links && page * size < all.len() {
            query.insert("page".to_owned(), (page + 1).to_string());
            let next =
                url::Url::parse_with_params(&format!("{}{}", self.own_address, request.url.path()), &query).unwrap();
            response
                .headers
                .push(("Link", format!(r#"<{}?page=1>; rel="first", <{next}>; rel="next""#, self.own_address)));
        }
        Ok(response)
    }

    fn item(&self, (number, item): (usize, &Item)) -> Value {
        let person = |login: Option<&str>| login.map(|login| json!({ "login": login }));
        let assignees = person(item.assignee).map(|one| vec![one]).or((self.flavour == Flavour::GitHub).then(Vec::new));
        let labels =
            Vec::from_iter(item.labels.as_deref().unwrap_or(&["bug"]).iter().map(|name| json!({ "name": name })));
        let mut listed = json!({
            "number": number, "title": item.title, "user": person(item.author), "assignees": assignees, "labels": labels,
            "created_at": "2020-01-02T03:04:05Z", "html_url": format!("https://forge.example/{number}"), "draft": item.draft,
            "head": { "ref": "topic", "sha": format!("tip-of-{}", item.tip.unwrap_or("topic")) },
            "base": { "ref": "main", "sha": "tip-of-main" }, "body": item.body,
            "requested_reviewers": person(item.reviewer).map(|one| [one]),
        });
        if item.reviews.is_some() || self.flavour == Flavour::Gitea {
            listed["pull_request"] = item.reviews.as_ref().map(|_| json!({})).into();
        }
        listed
    }

    fn review(&self, (login, decision): &(&str, &str)) -> Value {
        let state = match (*decision, self.flavour) {
            ("approve", _) => "APPROVED",
            ("reject", Flavour::GitHub) => "CHANGES_REQUESTED",
            ("dismissed", Flavour::GitHub) => "DISMISSED",
            ("reject" | "dismissed", Flavour::Gitea) => "REQUEST_CHANGES",
            (_, Flavour::GitHub) => "COMMENTED",
            (_, Flavour::Gitea) => "COMMENT",
        };
        json!({ "user": { "login": login }, "state": state, "dismissed": self.flavour == Flavour::Gitea && *decision == "dismissed" })
    }
}
