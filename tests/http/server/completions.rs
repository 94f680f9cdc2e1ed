//! `ramie completions`.

use std::process::Command;

use crate::support::*;

#[test]
fn bash_completes_subcommands_and_flags() {
    let script = String::from_utf8(ramie().args(["completions", "bash"]).output().unwrap().stdout).unwrap();
    let complete = |words: &str| {
        let press_tab = r#"COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
            _ramie ramie "${COMP_WORDS[COMP_CWORD]}" "${COMP_WORDS[COMP_CWORD - 1]}"; echo "${COMPREPLY[@]}""#;
        let mut file = tempfile::NamedTempFile::new().unwrap();
        std::io::Write::write_all(&mut file, format!("{script}\nCOMP_WORDS=({words})\n{press_tab}").as_bytes())
            .unwrap();
        String::from_utf8(Command::new("bash").arg(file.path()).output().unwrap().stdout).unwrap()
    };
    assert_eq!(complete("ramie ser").trim(), "serve");
    assert_eq!(complete("ramie serve --tls-s").trim(), "--tls-self-signed");
}

#[test]
fn an_unknown_shell_is_told_the_known_ones() {
    let output = ramie().args(["completions", "clam"]).output().unwrap();
    assert!(!output.status.success() && String::from_utf8_lossy(&output.stderr).contains("zsh"));
}
