//! The flags that change the recipe.

use clap::Args;
use core_build::{Kind, Recipe};
use core_i18n::{Diagnostic, message};

#[derive(Args)]
pub(crate) struct Flags {
    #[arg(long = "type", value_name = "TYPE")]
    kind: Option<String>,
    #[arg(long, value_name = "OS/ARCH", value_delimiter = ',')]
    targets: Option<Vec<String>>,
    #[arg(long, value_name = "NAME", value_parser = clap::builder::NonEmptyStringValueParser::new())]
    name: Option<String>,
    #[arg(long, value_name = "TAG", value_delimiter = ',')]
    build_tags: Option<Vec<String>>,
    #[arg(long)]
    package: bool,
    #[arg(long)]
    archive: bool,
    #[arg(long)]
    checksum: bool,
    #[arg(long, value_name = "FORMAT")]
    archive_format: Option<String>,
    #[arg(long, conflicts_with = "no_sign")]
    sign: bool,
    #[arg(long)]
    no_sign: bool,
    #[arg(long)]
    obfuscate: bool,
    #[arg(long)]
    nsis: bool,
    #[arg(long, value_name = "HOW", value_parser = ["download", "embed", "browser", "error"])]
    webview2: Option<String>,
    #[arg(long, value_name = "NAME")]
    image: Option<String>,
    #[arg(long)]
    push: bool,
}

impl Flags {
    pub(crate) fn apply(&self, recipe: &mut Recipe) -> Result<(), Diagnostic> {
        recipe.kind = self.kind.as_deref().map(str::parse).transpose()?.or(recipe.kind);
        if let Some(targets) = &self.targets {
            recipe.targets = Some(targets.iter().map(|target| target.parse()).collect::<Result<_, _>>()?);
        }
        recipe.binary = self.name.clone().or(recipe.binary.take());
        recipe.tags = self.build_tags.clone().unwrap_or(recipe.tags.clone());
        recipe.format = self.archive_format.as_deref().map_or(Ok(recipe.format), str::parse)?;
        recipe.archives = self.package || self.archive || self.archive_format.is_some();
        recipe.checksums = self.package || self.checksum;
        recipe.signs = (self.sign || self.no_sign).then_some(self.sign);
        recipe.obfuscate |= self.obfuscate;
        recipe.nsis |= self.nsis;
        recipe.webview2 = self.webview2.clone().or(recipe.webview2.take());
        recipe.image.name = self.image.clone().or(recipe.image.name.take());
        recipe.image.push |= self.push;
        recipe.builder().map_or(Ok(()), |kind| self.require_use(kind))
    }

    fn require_use(&self, kind: Kind) -> Result<(), Diagnostic> {
        let flags: [(_, _, &[Kind]); 6] = [
            ("--build-tags", self.build_tags.is_some(), &[Kind::Go, Kind::Wails, Kind::Rust]),
            ("--obfuscate", self.obfuscate, &[Kind::Go, Kind::Wails]),
            ("--nsis", self.nsis, &[Kind::Wails]),
            ("--webview2", self.webview2.is_some(), &[Kind::Wails]),
            ("--image", self.image.is_some(), &[Kind::Docker]),
            ("--push", self.push, &[Kind::Docker]),
        ];
        let useless = flags.into_iter().find(|(_, is_given, kinds)| *is_given && !kinds.contains(&kind));
        useless.map_or(Ok(()), |(flag, ..)| {
            Err(Diagnostic::input(message!("flag-useless", flag = flag, kind = kind.name()))
                .with_hint(message!("hint-type")))
        })
    }
}
