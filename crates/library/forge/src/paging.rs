use std::collections::HashSet;

use serde::de::DeserializeOwned;
use url::Url;

use crate::ForgeError;
use crate::server::{Flavour, Server};
use crate::transport::Reply;

const MOST_PAGES: usize = 1000;

impl Server {
    /// Reads pages from `first` until there are no more, or `enough` says so. `items` takes a page's
    /// list out of its body.
    pub(crate) fn pages<Page: DeserializeOwned, Item>(
        &self,
        mut first: Url,
        mut items: impl FnMut(Page) -> Vec<Item>,
        enough: impl Fn(&[Item]) -> bool,
    ) -> Result<Vec<Item>, ForgeError> {
        // The most that each allows by default. A server may give fewer.
        let (size_key, size) =
            if self.api()?.flavour == Flavour::GitHub { ("per_page", "100") } else { ("limit", "50") };
        first.query_pairs_mut().append_pair(size_key, size);
        let numbered =
            |page: usize| first.clone().query_pairs_mut().append_pair("page", &page.to_string()).finish().clone();

        let (mut url, mut all, mut visited) = (numbered(1), Vec::new(), HashSet::new());
        while visited.len() < MOST_PAGES && visited.insert(url.clone()) {
            let (page, reply) = self.read(&url)?;
            let before = all.len();
            all.extend(items(page));
            // Gitea gives some lists a total and no links.
            let total = reply.header("x-total-count").and_then(|total| total.parse::<usize>().ok());
            match next_query(&reply) {
                _ if enough(&all) => return Ok(all),
                // Only the query is taken from the link, so it cannot lead the token elsewhere, and a
                // server that is wrong about its own address still pages.
                Some(query) => url.set_query(Some(query)),
                None if reply.header("link").is_none()
                    && all.len() > before
                    && total.is_some_and(|total| all.len() < total) =>
                {
                    url = numbered(visited.len() + 1);
                }
                None => return Ok(all),
            }
        }
        Err(self.unintelligible("its pages never end".to_owned()))
    }
}

fn next_query(reply: &Reply) -> Option<&str> {
    let mut links = reply.header("link")?.split('<').filter_map(|link| link.split_once('>'));
    let (address, _) =
        links.find(|(_, parameters)| parameters.contains("rel=\"next\"") || parameters.contains("rel=next"))?;
    Some(address.split_once('?')?.1)
}
