use super::listing::File;
use super::package::Offer;

/// As a Ruby string.
fn quoted(text: &str) -> String {
    let plain = text.replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"", ["#{", "#$", "#@"].iter().fold(plain, |text, mark| text.replace(mark, &format!("\\{mark}"))))
}

/// The class that Homebrew looks for in a formula of this name.
fn class(id: &str) -> String {
    let capital =
        |word: &str| word.split_at_checked(1).map_or(String::new(), |(first, rest)| first.to_uppercase() + rest);
    String::from_iter(id.split(['-', '_', '.']).map(capital)).replace('+', "x").replace('@', "AT")
}

pub(super) fn files(offer: &Offer<'_>) -> Vec<File> {
    let mut text = format!("class {} < Formula\n", class(&offer.id));
    let fields = [
        ("desc", Some(&offer.package.description)),
        ("homepage", Some(&offer.home_page)),
        ("version", Some(&offer.version)),
        ("license", offer.package.licence.as_ref()),
    ];
    text.extend(fields.into_iter().filter_map(|(name, value)| Some(format!("  {name} {}\n", quoted(value?)))));
    for (os, block) in [("darwin", "on_macos"), ("linux", "on_linux")] {
        let own = offer.downloads.iter().filter(|download| download.target.os == os).map(|download| {
            let processor = if download.target.arch == "arm64" { "arm" } else { "intel" };
            format!(
                "    on_{processor} do\n      url {}\n      sha256 \"{}\"\n    end\n",
                quoted(&download.url),
                download.sha256
            )
        });
        text.extend(
            Some(String::from_iter(own))
                .filter(|own| !own.is_empty())
                .map(|own| format!("\n  {block} do\n{own}  end\n")),
        );
    }
    let programs: Vec<_> = offer.downloads[0].programs.iter().map(|name| quoted(name)).collect();
    text += &format!("\n  def install\n    bin.install {}\n  end\n", programs.join(", "));
    text += &format!("\n  test do\n    assert_predicate bin/{}, :executable?\n  end\nend\n", programs[0]);
    vec![(format!("Formula/{}.rb", offer.id), text)]
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_class_is_named_as_homebrew_expects_good() {
        assert_eq!(
            ["shop", "core-cli", "a_b.c", "tool@1.2", "c++"].map(super::class),
            ["Shop", "CoreCli", "ABC", "ToolAT12", "Cxx"]
        );
    }
}
