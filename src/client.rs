//! Calls a running server, for the subcommands that talk to one.

use std::time::Duration;

use anyhow::{Context, Result, anyhow};
use ramie_domain::Json;
use ramie_domain::command::command;
use ramie_domain::wording::printable;
use ramie_outbound::{Method, Request, Response, StatusCode};
use secrecy::{ExposeSecret, SecretString};
use url::form_urlencoded;

const DEFAULT_URL: &str = "http://127.0.0.1:7878";

pub(crate) const LARGEST_REPLY: usize = 1 << 30;
/// The server may itself be waiting for another, with retries.
const LONGEST_CALL: Duration = Duration::from_secs(15 * 60);

/// The flags of every subcommand that talks to a server.
#[derive(clap::Args)]
pub(crate) struct ServerArgs {
    /// The server's URL
    #[arg(long, env = "RAMIE_URL", default_value = DEFAULT_URL)]
    url: String,

    /// An API token. The variable keeps it out of the process list
    #[arg(long, env = "RAMIE_TOKEN", hide_env_values = true)]
    token: Option<SecretString>,
}

impl ServerArgs {
    pub(crate) fn connect(self) -> Result<Client> {
        let (url, token) = self.into_parts()?;
        Client::new(&url, Some(token))
    }

    /// The URL and the token.
    pub(crate) fn into_parts(self) -> Result<(String, SecretString)> {
        Ok((self.url, self.token.context("a token is needed: set RAMIE_TOKEN, or give --token")?))
    }
}

/// A reply that is not a success.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub(crate) struct Refusal {
    status: StatusCode,
    message: String,
}

impl Refusal {
    /// Whether the same request may work later.
    pub(crate) fn may_pass(&self) -> bool {
        self.status.is_server_error() || self.status == StatusCode::TOO_MANY_REQUESTS
    }
}

pub(crate) struct Client {
    http: ramie_outbound::Client,
    url: String,
    token: Option<SecretString>,
}

impl Client {
    pub(crate) fn new(url: &str, token: Option<SecretString>) -> Result<Self> {
        Ok(Self { token, ..Self::anonymous(ramie_outbound::Client::for_command_line(url)?, url) })
    }

    pub(crate) fn anonymous(http: ramie_outbound::Client, url: &str) -> Self {
        Self { http, url: url.trim_end_matches('/').to_owned(), token: None }
    }

    pub(crate) fn request(&self, method: Method, path: &str) -> Result<Request> {
        let url = ramie_outbound::parse_url(&format!("{}{path}", self.url)).context("the server's URL is not valid")?;
        let request = self.http.request(method, url);
        Ok(match &self.token {
            Some(token) => request.header("Authorization", format!("Token {}", token.expose_secret())),
            None => request,
        })
    }

    /// A reply that is not a success becomes an error, in the server's words.
    pub(crate) async fn send(&self, request: Request) -> Result<Response> {
        let response = request.send().await.context("could not reach the server")?;
        let status = response.status();
        if status.is_success() {
            return Ok(response);
        }
        let error = read_json(response).await.unwrap_or_default();
        let message = in_words(&error).unwrap_or_else(|| format!("the server answered {status}"));
        Err(Refusal { status, message }.into())
    }

    /// The result of a command. A failed envelope becomes an error.
    pub(crate) async fn command(&self, name: &str, args: Json) -> Result<Json> {
        self.run(command(name, args)).await
    }

    pub(crate) async fn run(&self, command: Json) -> Result<Json> {
        let mut envelope = self.post("/api/commands", &command).await?;
        let result = envelope["result"].take();
        if envelope["success"] == true { Ok(result) } else { Err(anyhow!(in_words(&result).unwrap_or_default())) }
    }

    pub(crate) async fn get(&self, path: &str) -> Result<Json> {
        read_json(self.send(self.request(Method::GET, path)?).await?).await
    }

    pub(crate) async fn post(&self, path: &str, body: &Json) -> Result<Json> {
        self.call(Method::POST, path, body).await
    }

    pub(crate) async fn call(&self, method: Method, path: &str, body: &Json) -> Result<Json> {
        let request = self.request(method, path)?.json(body.to_string()).timeout(LONGEST_CALL);
        read_json(self.send(request).await?).await
    }
}

/// An error's message and hint. They may quote a file, which must not steer the terminal.
pub(crate) fn in_words(error: &Json) -> Option<String> {
    let words = [Some(error["message"].as_str()?), error["data"]["hint"].as_str()];
    Some(printable(&words.into_iter().flatten().collect::<Vec<_>>().join(" ")))
}

pub(crate) async fn read_json(response: Response) -> Result<Json> {
    serde_json::from_slice(&response.bytes(LARGEST_REPLY).await?).context("the server's reply is not JSON")
}

pub(crate) fn with_query(path: &str, pairs: &[(&str, String)]) -> String {
    format!("{path}?{}", form_urlencoded::Serializer::new(String::new()).extend_pairs(pairs).finish())
}
