//! Keys of a request that nothing reads. Ignoring one can turn a trial into a write, or a change into nothing.

use crate::error::{Code, nearest, shortened};
use crate::{Error, Result};

/// What becomes of a key that is not known.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum UnknownKeys {
    /// In what is Ramie's own.
    Refuse,
    /// Where Ramie has added keys to Fibery's: a key is ignored unless it is nearly a known one.
    RefuseMisspelt,
    /// In what is Fibery's, whose clients send keys that Ramie has no use for.
    Ignore,
}

impl UnknownKeys {
    /// A key that asks for a dry run, or that begins with `ramie/`, is never ignored.
    pub fn check<'a>(self, code: Code, given: impl IntoIterator<Item = &'a String>, known: &[&str]) -> Result<()> {
        for key in given.into_iter().filter(|key| !known.contains(&key.as_str())) {
            if asks_for_dry_run(key) {
                return Err(no_dry_run(code, key).at(key));
            }
            let is_refused = match self {
                Self::Refuse => true,
                Self::RefuseMisspelt => nearest(key, known.iter().copied()).is_some(),
                Self::Ignore => false,
            };
            if is_refused || key.starts_with("ramie/") {
                return Err(unknown(code, key, known).at(key));
            }
        }
        Ok(())
    }
}

/// Whether it is `dryRun` in any spelling. A field's name, such as `Lab/Dry Run`, is not.
pub fn asks_for_dry_run(key: &str) -> bool {
    const LONGEST: usize = 24;
    let name = ["ramie/", "fibery/"].iter().find_map(|prefix| key.strip_prefix(prefix)).unwrap_or(key);
    if name.len() > LONGEST || name.contains('/') {
        return false;
    }
    let letters: String = name.chars().filter(char::is_ascii_alphabetic).map(|it| it.to_ascii_lowercase()).collect();
    letters == "dry" || letters.contains("dryrun") || strsim::osa_distance(&letters, "dryrun") <= 1
}

pub fn no_dry_run(code: Code, key: &str) -> Error {
    Error::new(code, format!("\"{key}\" makes no dry run here, so nothing was done.")).with_hint(
        "A command takes \"dryRun\": true beside the outermost \"command\", and an import takes ?dryRun=true.",
    )
}

fn unknown(code: Code, key: &str, known: &[&str]) -> Error {
    let hint = match known {
        [] => "It takes none.".to_owned(),
        known => format!("The keys are: {}.", known.join(", ")),
    };
    Error::new(code, format!("\"{}\" is not a known key.", shortened(key)))
        .with_hint(hint)
        .with_suggestion(key, known.iter().copied())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code;

    #[test]
    fn a_dry_run_is_known_in_any_spelling() {
        for key in ["dryRun", "dry-run", "dry_run", "DRYRUN", "dry-run?", "isDryRun", "dyrRun", "dry", "ramie/dry-run"]
        {
            assert!(asks_for_dry_run(key), "{key}");
        }
        for key in ["Lab/Dry Run", "run", "rerun", "dryer", "fibery/id", ""] {
            assert!(!asks_for_dry_run(key), "{key}");
        }
    }

    #[test]
    fn each_rule_refuses_what_it_says() {
        let refused = |rule: UnknownKeys| {
            ["fields", "feilds", "source", "dry_run", "ramie/filds"]
                .map(|key| rule.check(code::ARGS_INVALID, [&key.to_owned()], &["fields"]).is_err())
        };
        assert_eq!(refused(UnknownKeys::Refuse), [false, true, true, true, true]);
        assert_eq!(refused(UnknownKeys::RefuseMisspelt), [false, true, false, true, true]);
        assert_eq!(refused(UnknownKeys::Ignore), [false, false, false, true, true]);
    }
}
