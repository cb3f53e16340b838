//! What the lexer needs to know of each language.

use std::sync::LazyLock;

use foldhash::HashSet;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Manner {
    Program,
    /// A program whose variables begin with `$`.
    Dollars,
    Shell,
    /// `key: value`
    Colons,
    /// `key = value`, under `[headings]`.
    Equals,
    Markup,
    /// Commands after a prompt, and their output.
    Session,
    Difference,
}

#[derive(Clone, Copy)]
pub(super) struct Language {
    pub(super) names: &'static str,
    pub(super) manner: Manner,
    pub(super) line_comments: &'static [&'static str],
    pub(super) block_comment: Option<(&'static str, &'static str)>,
    pub(super) quotes: &'static str,
    keywords: &'static str,
}

const fn slashed(names: &'static str, keywords: &'static str) -> Language {
    Language {
        names,
        manner: Manner::Program,
        line_comments: &["//"],
        block_comment: Some(("/*", "*/")),
        quotes: "\"'`",
        keywords,
    }
}

const fn hashed(names: &'static str, manner: Manner, keywords: &'static str) -> Language {
    Language { names, manner, line_comments: &["#"], block_comment: None, quotes: "\"'", keywords }
}

pub(super) const ALL: &[Language] = &[
    Language {
        quotes: "\"'",
        ..slashed(
            "rust rs",
            "as async await break const continue crate dyn else enum extern false fn for if impl in let loop match mod move mut pub \
             ref return self Self static struct super trait true type unsafe use where while",
        )
    },
    slashed(
        "go golang",
        "any bool break byte case chan const continue default defer else error fallthrough false float64 for func go goto if import \
         int int64 interface map nil package range return select string struct switch true type var",
    ),
    slashed(
        "js javascript jsx mjs ts typescript tsx",
        "as async await boolean break case catch class const continue default delete do else enum export extends false finally for \
         from function if implements import in instanceof interface let new null number of private public readonly return static \
         string super switch this throw true try type typeof undefined var void while yield",
    ),
    slashed(
        "c h cpp c++ cc hpp objc glsl",
        "auto bool break case catch char class const constexpr continue default define delete do double else endif enum extern false \
         float for goto if ifdef ifndef include inline int long namespace new nullptr override private protected public return short \
         signed sizeof static struct switch template this throw true try typedef typename union unsigned using virtual void while",
    ),
    slashed(
        "java kotlin kt csharp cs c# swift scala dart groovy",
        "abstract async await boolean break case catch class const continue def default do double else enum extends false final \
         finally for fun func guard if implements import in int interface let long namespace new nil null object override package \
         private protected public record return static struct super switch this throw throws true try using val var void when while",
    ),
    slashed(
        "proto protobuf",
        "enum import map message oneof option optional package repeated reserved returns rpc service stream syntax",
    ),
    Language {
        manner: Manner::Dollars,
        ..slashed(
            "php blade",
            "abstract array as bool break case catch class const continue declare default echo else elseif enum extends false final \
             finally float fn for foreach function if implements instanceof int interface match namespace new null php private \
             protected public readonly require return self static string switch throw trait true try use void while yield",
        )
    },
    hashed(
        "python py python3 pycon",
        Manner::Program,
        "False None True and as assert async await break class continue def del elif else except finally for from global if import \
         in is lambda nonlocal not or pass raise return self try while with yield",
    ),
    hashed(
        "ruby rb elixir",
        Manner::Program,
        "and begin case class def defmodule do else elsif end ensure false if in module nil not or require rescue return self then \
         true unless until when while yield",
    ),
    hashed(
        "perl pl",
        Manner::Dollars,
        "else elsif for foreach if last my next our package return sub unless until use while",
    ),
    hashed(
        "graphql gql",
        Manner::Program,
        "enum fragment input interface mutation on query scalar subscription type union",
    ),
    Language {
        line_comments: &["--"],
        ..hashed(
            "lua",
            Manner::Program,
            "and do else elseif end false for function if in local nil not or return then true while",
        )
    },
    Language {
        line_comments: &["--"],
        ..slashed(
            "sql mysql sqlite postgresql psql",
            "add alter and as asc begin by case commit create default delete desc distinct drop else end exists from group having in \
             index inner insert into is join key left like limit not null on or order primary references select set table then union \
             unique update values when where with",
        )
    },
    hashed(
        "sh bash shell zsh fish powershell pwsh ps1 make makefile nginx",
        Manner::Shell,
        "case do done elif else esac export fi for function if local return then until while",
    ),
    hashed(
        "dockerfile docker containerfile",
        Manner::Shell,
        "ADD ARG AS CMD COPY ENTRYPOINT ENV EXPOSE FROM HEALTHCHECK LABEL RUN SHELL USER VOLUME WORKDIR",
    ),
    hashed("yaml yml", Manner::Colons, "false null true"),
    Language { manner: Manner::Colons, ..slashed("json jsonc json5 jsonl", "false null true") },
    Language { manner: Manner::Colons, line_comments: &[], ..slashed("css scss less", "import important media") },
    hashed("toml hcl terraform tf env dotenv properties nix", Manner::Equals, "false null true"),
    Language { line_comments: &["#", ";"], ..hashed("ini cfg conf gitconfig systemd", Manner::Equals, "false true") },
    Language {
        line_comments: &[],
        block_comment: Some(("<!--", "-->")),
        ..hashed("html xml svg vue plist", Manner::Markup, "")
    },
    hashed("console shell-session sh-session terminal pwsh-session", Manner::Session, ""),
    hashed("diff patch", Manner::Difference, ""),
];

pub(super) fn find(name: &str) -> Option<&'static Language> {
    ALL.iter().find(|language| language.names.split(' ').any(|known| known.eq_ignore_ascii_case(name)))
}

impl Language {
    pub(super) fn has_keyword(&self, word: &str) -> bool {
        static KEYWORDS: LazyLock<HashSet<(&str, &str)>> = LazyLock::new(|| {
            ALL.iter().flat_map(|language| language.keywords.split(' ').map(|word| (language.names, word))).collect()
        });
        KEYWORDS.contains(&(self.names, word))
            || self.names.starts_with("sql") && KEYWORDS.contains(&(self.names, &word.to_ascii_lowercase()))
    }
}
