//! `AGENTS.md`, which explains the folder to whoever edits it.

use std::path::Path;

use anyhow::Result;

use crate::remote::Remote;
use crate::write::write_text;

const TEMPLATE: &str = include_str!("guide.md");

/// Returns a note instead if the folder has an `AGENTS.md` of someone's own.
pub(crate) fn write(folder: &Path, remote: &Remote) -> Result<Option<String>> {
    let (path, mark) = (folder.join("AGENTS.md"), TEMPLATE.lines().next().unwrap_or_default());
    if std::fs::read(&path).is_ok_and(|present| !present.is_empty() && !present.starts_with(mark.as_bytes())) {
        return Ok(Some(format!("{} was not generated, so it is left as it is.", path.display())));
    }
    let listed = |names: &[String]| Vec::from_iter(names.iter().map(|name| format!("- `{name}`"))).join("\n");
    let text =
        TEMPLATE.replace("{primitives}", &listed(&remote.primitives)).replace("{mixins}", &listed(&remote.mixins));
    write_text(&path, &text).map(|()| None)
}
