use serde_json::json;

use crate::Fields;
use crate::outcome::fields;

const KIND: u32 = 0o170_000;
const FOLDER: u32 = 0o040_000;
const FILE: u32 = 0o100_000;
const LINK: u32 = 0o120_000;

/// What `stat` says of a file.
#[derive(Clone, Default)]
pub(crate) struct Status {
    pub(crate) size: u64,
    bits: u32,
    pub(crate) uid: u32,
    pub(crate) gid: u32,
    pub(crate) links: u64,
    pub(crate) inode: u64,
    pub(crate) device: u64,
    pub(crate) accessed: f64,
    pub(crate) modified: f64,
    pub(crate) changed: f64,
    pub(crate) blocks: u64,
    pub(crate) block_size: u64,
    pub(crate) device_type: u64,
    pub(crate) owner: Option<String>,
    pub(crate) group: Option<String>,
}

impl Status {
    /// Reads the prelude's `$format`, and returns what follows it.
    pub(crate) fn parse(text: &str) -> Option<(Self, &str)> {
        let words: [&str; 20] = text.splitn(20, '|').collect::<Vec<_>>().try_into().ok()?;
        let number = |index: usize| words[index].parse::<u64>().ok();
        let hexadecimal = |index: usize| u32::from_str_radix(words[index], 16).ok();
        // Only the readable form of a time has its fraction in both GNU and BusyBox.
        let time = |index: usize| {
            let fraction = words[index + 3].split(['.', ' ']).nth(2).and_then(|digits| digits.parse::<u32>().ok());
            Some(words[index].parse::<f64>().ok()? + f64::from(fraction.unwrap_or(0)) * 1e-9)
        };
        let name = |index: usize| (words[index] != "UNKNOWN").then(|| words[index].to_owned());
        let (major, minor) = (u64::from(hexadecimal(15)?), u64::from(hexadecimal(16)?));
        let status = Self {
            size: number(0)?,
            bits: hexadecimal(1)?,
            uid: words[2].parse().ok()?,
            gid: words[3].parse().ok()?,
            links: number(4)?,
            inode: number(5)?,
            device: number(6)?,
            accessed: time(7)?,
            modified: time(8)?,
            changed: time(9)?,
            blocks: number(13)?,
            block_size: number(14)?,
            device_type: (major & 0xfff) << 8 | (major & !0xfff) << 32 | minor & 0xff | (minor & !0xff) << 12,
            owner: name(17),
            group: name(18),
        };
        Some((status, words[19]))
    }

    pub(crate) fn mode(&self) -> u32 {
        self.bits & !KIND
    }

    pub(crate) fn with_mode(self, mode: u32) -> Self {
        Self { bits: self.bits & KIND | mode, ..self }
    }

    pub(crate) fn is_folder(&self) -> bool {
        self.bits & KIND == FOLDER
    }

    pub(crate) fn is_file(&self) -> bool {
        self.bits & KIND == FILE
    }

    pub(crate) fn is_link(&self) -> bool {
        self.bits & KIND == LINK
    }

    /// In the words of the file module.
    pub(crate) fn state(&self) -> &'static str {
        match self.bits & KIND {
            LINK => "link",
            FOLDER => "directory",
            _ if self.links > 1 => "hard",
            _ => "file",
        }
    }

    /// What most modules add to their result.
    pub(crate) fn summary(&self) -> Fields {
        let name = |name: &Option<String>, number: u32| name.clone().unwrap_or_else(|| number.to_string());
        fields(json!({
            "uid": self.uid, "gid": self.gid, "owner": name(&self.owner, self.uid), "group": name(&self.group, self.gid),
            "mode": format!("0{:03o}", self.mode()), "state": self.state(), "size": self.size,
        }))
    }

    /// What `stat` and `find` both report.
    pub(crate) fn details(&self) -> Fields {
        let mut details = fields(json!({
            "mode": format!("{:04o}", self.mode()), "uid": self.uid, "gid": self.gid, "size": self.size,
            "inode": self.inode, "dev": self.device, "nlink": self.links,
            "atime": self.accessed, "mtime": self.modified, "ctime": self.changed,
        }));
        let kinds = ["isdir", "ischr", "isblk", "isreg", "isfifo", "islnk", "issock"];
        for (name, kind) in kinds.into_iter().zip([FOLDER, 0o020_000, 0o060_000, FILE, 0o010_000, LINK, 0o140_000]) {
            details.insert(name.to_owned(), (self.bits & KIND == kind).into());
        }
        let rights = ["xoth", "woth", "roth", "xgrp", "wgrp", "rgrp", "xusr", "wusr", "rusr", "", "isgid", "isuid"];
        for (place, name) in rights.into_iter().enumerate().filter(|(_, name)| !name.is_empty()) {
            details.insert(name.to_owned(), (self.bits >> place & 1 == 1).into());
        }
        details
    }
}
