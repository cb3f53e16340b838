//! Lists the manual's pages for embedding. `manual` holds links, so that a packaged crate has them too.

use std::io;
use std::path::Path;

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=manual/docs");
    let names = Path::new("manual/docs").read_dir()?.map(|entry| Ok(format!("docs/{}", entry?.file_name().display())));
    let mut paths: Vec<_> = names.collect::<io::Result<_>>()?;
    paths.retain(|path| path.ends_with(".md"));
    paths.sort();
    let entry = |path: &str| {
        format!("({path:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/manual/\", {path:?}))),\n")
    };
    let entries: String = ["README.md"].into_iter().chain(paths.iter().map(String::as_str)).map(entry).collect();
    let folder = std::env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?;
    std::fs::write(Path::new(&folder).join("pages.rs"), format!("&[{entries}]"))
}
