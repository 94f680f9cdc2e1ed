//! `ramie token`.

use anyhow::Result;
use ramie_outbound::Method;
use serde_json::json;
use uuid::Uuid;

use super::user::user_id;
use crate::client::ServerArgs;
use crate::listing::{Common, print_list, shown};

#[derive(clap::Subcommand)]
pub(crate) enum TokenCommand {
    /// Make a token, and print it
    #[command(after_help = "With no token left to do this with, start the server with --new-admin-token.")]
    Create {
        /// What it is for
        #[arg(long)]
        name: Option<String>,
        /// For an admin: another user's email address or id
        #[arg(long)]
        user: Option<String>,
        /// A date or a date-time
        #[arg(long, value_name = "WHEN")]
        expires_at: Option<String>,
        #[arg(long)]
        read_only: bool,
        #[command(flatten)]
        server: ServerArgs,
    },
    /// List your tokens
    List {
        /// For an admin: another user's email address or id
        #[arg(long)]
        user: Option<String>,
        #[command(flatten)]
        common: Common,
    },
    /// End a token, with the tokens that its user made with it and a password that they set with it
    Revoke {
        id: Uuid,
        #[command(flatten)]
        server: ServerArgs,
    },
}

impl TokenCommand {
    pub(crate) async fn run(self) -> Result<()> {
        match self {
            Self::Create { name, user, expires_at, read_only, server } => {
                let client = server.connect()?;
                let mut new = json!({ "name": name, "expiresAt": expires_at, "readOnly": read_only.then_some(true) });
                if let Some(user) = user {
                    new["user"] = user_id(&client, &user).await?;
                }
                let made = client.post("/api/tokens", &new).await?;
                println!("{}", shown(&made["token"]));
                eprintln!("It is shown only this once. To end it: ramie token revoke {}", shown(&made["id"]));
                if !made["madeWith"].is_null() {
                    eprintln!("It also ends when the token that made it, {}, is revoked.", shown(&made["madeWith"]));
                }
            }
            Self::List { user, common } => {
                let client = common.server.connect()?;
                let whose = match user {
                    Some(user) => format!("?user={}", shown(&user_id(&client, &user).await?)),
                    None => String::new(),
                };
                let columns = [
                    ("ID", "/id"),
                    ("PREFIX", "/prefix"),
                    ("NAME", "/name"),
                    ("READ-ONLY", "/readOnly"),
                    ("LAST USED", "/lastUsedAt"),
                    ("EXPIRES", "/expiresAt"),
                    ("MADE WITH", "/madeWith"),
                ];
                print_list(&client.get(&format!("/api/tokens{whose}")).await?, common.json, &columns);
            }
            Self::Revoke { id, server } => {
                let client = server.connect()?;
                client.send(client.request(Method::DELETE, &format!("/api/tokens/{id}"))?).await?;
            }
        }
        Ok(())
    }
}
