use std::path::{Path, PathBuf};

use core_i18n::{Diagnostic, message};
use serde_json::Value;

use super::draft::{Builder, Draft};
use super::{Detect, Language, Project, manifest, text_of, with_dependencies};
use crate::Kind::{Audit, Format, Infection, Lint, Psalm, Rector, Stan, Test};
use crate::Stage::{Full, Quick, Standard};
use crate::config::Config;

const MARKER: &str = "composer.json";
const COMPOSER: &str = "https://getcomposer.org/download";
const RULESETS: [&str; 4] = ["phpcs.xml", ".phpcs.xml", "phpcs.xml.dist", ".phpcs.xml.dist"];
static PHP: Language = Language {
    name: "php",
    toolchain: Some("php"),
    home_page: "https://www.php.net/downloads",
    programs: &["vendor/bin"],
    settings: &[
        "composer.lock",
        "vendor/composer/installed.json",
        "phpcs.xml",
        ".phpcs.xml",
        "phpunit.xml",
        "phpstan.",
        "psalm.xml",
        "pint.json",
        "infection.json",
    ],
    builds: &[],
    variables: &["PHP", "APP_", "DB_", "XDEBUG_"],
};

struct Php<'a> {
    project: Builder<'a>,
    composer: Value,
    config: Config,
}

pub(super) fn detect(detect: &Detect) -> Result<Vec<Project>, Diagnostic> {
    let folders = detect.folders_with(MARKER);
    let describe = |folder: &PathBuf| {
        let composer = manifest(&folder.join(MARKER), |text| serde_json::from_str(text))?;
        let mut php =
            Php { project: Builder::new(detect, folder, &PHP, MARKER), composer, config: Config::governing(folder)? };
        let files = detect.files(folder, ".php", &folders);
        // Before PHP 8.3, `-l` looks at its first file only.
        let syntax = php.project.check(
            "syntax",
            Quick,
            Lint,
            "php -n -d short_open_tag=0 -d display_errors=1 -d log_errors=0 -l",
        );
        syntax.files(&files, 1).skip_if(files.is_empty(), message!("no-source"));
        php.style(&files);
        php.analysis();
        php.tests(&files);
        php.thorough();
        php.project.setup.push("composer install --no-interaction".into());
        let mut project = php.project.finish(with_dependencies(vec![folder.clone()], repositories));
        project.checks.push(crate::Check {
            stage: Some(Full),
            kind: None,
            language: Some(PHP.name),
            ..crate::security::check(folder)
        });
        Ok(project)
    };
    folders.iter().map(describe).collect()
}

fn repositories(folder: &Path) -> Vec<PathBuf> {
    let composer: Value = serde_json::from_str(&text_of(&folder.join(MARKER))).unwrap_or_default();
    let listed = &composer["repositories"];
    let all =
        listed.as_array().into_iter().flatten().chain(listed.as_object().into_iter().flat_map(|named| named.values()));
    all.filter(|one| one["type"] == "path")
        .filter_map(|one| one["url"].as_str()?.split('*').next().map(PathBuf::from))
        .collect()
}

impl<'a> Php<'a> {
    fn requires(&self, packages: &[&str]) -> bool {
        packages
            .iter()
            .any(|package| ["require", "require-dev"].iter().any(|list| self.composer[list].get(package).is_some()))
    }

    fn chosen_settings(&self, tool: &str) -> Option<String> {
        let file = self.config.folder.join(self.config.tools.get(tool)?.config.as_ref()?);
        Some(core_io::relative(&file, self.project.directory).to_string_lossy().into_owned())
    }

    /// What shows that the project uses `tool`.
    fn sign(&self, tool: &str, files: &[&str], packages: &[&str]) -> Option<String> {
        let required = || self.requires(packages).then(|| MARKER.to_owned());
        self.chosen_settings(tool)
            .or_else(|| self.project.has(files))
            .or_else(required)
            .or_else(|| self.project.has(&[&format!("vendor/bin/{tool}")]))
    }

    fn setting(&self, tool: &str, threshold: &str) -> Option<String> {
        let level = self.config.tools.get(tool).and_then(|tool| tool.level.clone());
        level.or(self.config.thresholds.get(threshold).map(f64::to_string))
    }

    /// The check of a tool that Composer installs. `option` names its settings file.
    fn tool(
        &mut self,
        (name, stage, kind): (&str, crate::Stage, crate::Kind),
        lines: [&str; 2],
        option: &str,
        package: &str,
    ) -> &mut Draft<'a> {
        let chosen =
            self.chosen_settings(lines[0].split(' ').next().unwrap_or(name)).map(|file| format!("{option}={file}"));
        let install = if self.requires(&[package]) {
            "composer install".into()
        } else {
            format!("composer require --dev {package}")
        };
        let draft = self.project.check(name, stage, kind, lines[0]);
        match lines[1] {
            "" => draft,
            line if kind == Psalm => draft.fixer_on_request(line),
            line => draft.fixer(line),
        }
        .arguments(chosen)
        .installed_by(&install)
    }

    fn style(&mut self, files: &[PathBuf]) {
        if let Some(sign) = self.sign("pint", &["pint.json"], &["laravel/pint"]) {
            let pint = self.tool(("pint", Quick, Format), ["pint --test", "pint"], "--config", "laravel/pint");
            pint.writing_flag("--diff", &["-v"]).only_with(Some(sign));
            return;
        }
        let package = "squizlabs/php_codesniffer";
        let (sign, ruleset) =
            (self.sign("phpcs", &RULESETS, &[package]), self.chosen_settings("phpcs").or(self.project.has(&RULESETS)));
        let names_files =
            ruleset.as_ref().is_some_and(|name| text_of(&self.project.directory.join(name)).contains("<file"));
        let phpcs =
            self.tool(("phpcs", Quick, Format), ["phpcs -q --report=emacs", "phpcbf -q"], "--standard", package);
        phpcs.arguments(ruleset.is_none().then_some("--standard=PSR12")).writing_flag("--diff", &["--report=diff"]);
        if !names_files {
            phpcs.files(files, 500).skip_if(files.is_empty(), message!("no-source"));
        }
        phpcs.only_with(sign);
    }

    fn analysis(&mut self) {
        let settings = ["phpstan.neon", "phpstan.neon.dist", "phpstan.dist.neon"];
        let packages = ["larastan/larastan", "nunomaduro/larastan", "phpstan/phpstan"];
        let package = packages.into_iter().find(|package| self.requires(&[package])).unwrap_or(packages[2]);
        let (sign, level) = (self.sign("phpstan", &settings, &packages), self.setting("phpstan", "phpstan_level"));
        let file = self.chosen_settings("phpstan").or(self.project.has(&settings));
        let has_paths =
            file.map(|name| text_of(&self.project.directory.join(name))).is_some_and(|text| text.contains("paths:"));
        let paths = self.project.has(&["src", "app", "."]).filter(|_| !has_paths);
        let stan = self.tool(
            ("phpstan", Quick, Stan),
            ["phpstan analyse --no-progress --error-format=raw", ""],
            "--configuration",
            package,
        );
        stan.flag_or("--level", level, &["--level={}"])
            .flag("--memory", &["--memory-limit={}"])
            .arguments(paths)
            .only_with(sign);

        let (sign, level) = (
            self.sign("psalm", &["psalm.xml", "psalm.xml.dist"], &["vimeo/psalm"]),
            self.setting("psalm", "psalm_level"),
        );
        let lines = ["psalm --no-progress --output-format=emacs", "psalm --no-progress --alter --issues=all"];
        let psalm = self.tool(("psalm", Standard, Psalm), lines, "--config", "vimeo/psalm");
        psalm.flag_or("--level", level, &["--error-level={}"]).writing_flag("--show-info", &["--show-info=true"]);
        psalm.writing_flag("--baseline", &["--set-baseline=psalm-baseline.xml"]).only_with(sign);
    }

    fn tests(&mut self, files: &[PathBuf]) {
        let (settings, pest) = (
            ["phpunit.xml", "phpunit.xml.dist", "phpunit.dist.xml"],
            self.sign("pest", &["tests/Pest.php"], &["pestphp/pest"]),
        );
        let is_test = |file: &&PathBuf| file.to_string_lossy().ends_with("Test.php");
        let (phpunit, found) = (self.sign("phpunit", &settings, &["phpunit/phpunit"]), files.iter().find(is_test));
        if pest.is_none() && phpunit.is_none() && self.composer["scripts"].get("test").is_some() {
            self.project.check("test", Standard, Test, "composer run-script test").installed_from(COMPOSER);
            return;
        }
        let paths = self
            .project
            .has(&["tests", "."])
            .filter(|_| self.project.has(&settings).or(self.chosen_settings("phpunit")).is_none());
        let (program, package) = if pest.is_some() { ("pest", "pestphp/pest") } else { ("phpunit", "phpunit/phpunit") };
        let test = self.tool(("test", Standard, Test), [program, ""], "--configuration", package);
        if pest.is_some() {
            test.flag("--parallel", &["--parallel"]);
        }
        test.flag("--filter", &["--filter={}"]).flag("--group", &["--group={}"]);
        test.writing_flag("--coverage", &["--coverage-clover=clover.xml"]).arguments(paths);
        let sign = pest.or(phpunit).or(found.map(|file| file.to_string_lossy().into_owned()));
        test.skip_if(sign.is_none(), message!("no-tests")).optional_unless(sign);
    }

    fn thorough(&mut self) {
        let has_lock = self.project.has(&["composer.lock"]).is_some();
        let audit = self.project.check("audit", Full, Audit, "composer audit --locked --no-interaction");
        audit.skip_if(!has_lock, message!("no-lock")).installed_from(COMPOSER);

        let sign = self.sign("rector", &["rector.php"], &["rector/rector"]);
        let lines = ["rector process --no-progress-bar --dry-run", "rector process --no-progress-bar"];
        let rector = self.tool(("rector", Full, Rector), lines, "--config", "rector/rector");
        rector.writing_flag("--diff", &[]).writing_flag("--clear-cache", &["--clear-cache"]).only_with(sign);

        let settings = ["infection.json5", "infection.json", "infection.json5.dist", "infection.json.dist"];
        let sign = self.sign("infection", &settings, &["infection/infection"]);
        let [least, least_covered] =
            ["mutation_msi", "mutation_covered_msi"].map(|threshold| self.setting("", threshold));
        let infection = self.tool(
            ("infection", Full, Infection),
            ["infection --no-interaction --no-progress", ""],
            "--configuration",
            "infection/infection",
        );
        infection.flag_or("--min-msi", least, &["--min-msi={}"]).flag_or(
            "--min-covered-msi",
            least_covered,
            &["--min-covered-msi={}"],
        );
        infection
            .flag("--threads", &["--threads={}"])
            .flag("--filter", &["--filter={}"])
            .flag("--only-covered", &["--only-covered"]);
        infection.only_with(sign);
    }
}
