//! What the server prints when it is ready.

use std::fmt;
use std::path::PathBuf;

use secrecy::{ExposeSecret, SecretString};

pub(super) struct Greeting {
    pub(super) listening_on: String,
    pub(super) url: String,
    pub(super) public_url: String,
    pub(super) sign_in_link: Option<SecretString>,
    pub(super) new_token: Option<SecretString>,
    pub(super) self_signed_certificate: Option<PathBuf>,
    pub(super) is_demo: bool,
    pub(super) is_ephemeral: bool,
    pub(super) pause_notice: Option<String>,
}

impl fmt::Display for Greeting {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "Ramie is listening on {}", self.listening_on)?;
        writeln!(out, "Console:       {}/", self.public_url)?;
        writeln!(out, "API reference: {}/api/docs", self.url)?;
        if self.is_ephemeral {
            writeln!(
                out,
                "\nThis workspace is ephemeral: nothing is kept. POST /api/reset brings it back to its start."
            )?;
        }
        if let Some(notice) = &self.pause_notice {
            writeln!(out, "\n{notice}")?;
        }

        let certificate = self.self_signed_certificate.as_ref().map(|path| shell_quoted(&path.to_string_lossy()));
        if let Some(certificate) = &certificate {
            writeln!(out, "\nThe certificate is self-signed. For clients to trust it:")?;
            writeln!(out, "  Node:    export NODE_EXTRA_CA_CERTS={certificate}")?;
            writeln!(out, "  Python:  export SSL_CERT_FILE={certificate} REQUESTS_CA_BUNDLE={certificate}")?;
        }

        // A fragment is not sent with the request, so no log has it and no preview of the link spends it.
        if let Some(link) = self.sign_in_link.as_ref().map(ExposeSecret::expose_secret) {
            writeln!(out, "\nThis link signs you in to the console, once:")?;
            writeln!(out, "  {}/console/sign-in#link={link}", self.public_url)?;
        }

        let Some(token) = self.new_token.as_ref().map(ExposeSecret::expose_secret) else { return Ok(()) };
        let (from, field) = if self.is_demo { ("Garden/Plant", "Garden/Name") } else { ("fibery/user", "user/name") };
        let query = format!(r#"{{"q/from":"{from}","q/select":["{field}"],"q/limit":10}}"#);
        let trust = certificate.map(|certificate| format!("--cacert {certificate} ")).unwrap_or_default();
        writeln!(out, "\nYour admin token, which is shown only this once:\n  export RAMIE_TOKEN={token}\n\nTry it:")?;
        writeln!(
            out,
            r#"  curl {trust}{}/api/commands -H 'Authorization: Token {token}' -d '{{"command":"fibery.entity/query","args":{{"query":{query}}}}}'"#,
            self.url
        )
    }
}

fn shell_quoted(text: &str) -> String {
    let is_plain = text.chars().all(|letter| letter.is_ascii_alphanumeric() || "/._-".contains(letter));
    if is_plain { text.to_owned() } else { format!("'{}'", text.replace('\'', r"'\''")) }
}
