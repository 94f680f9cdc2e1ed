//! `ramie user`.

use std::io::IsTerminal;

use anyhow::{Context, Result};
use ramie_domain::Json;
use ramie_domain::access::{Level, UserRole};
use ramie_domain::query::builder::{Query, field};
use ramie_domain::schema::names;
use serde_json::json;

use crate::client::{Client, ServerArgs};
use crate::listing::{Common, pick, print_list, shown};

#[derive(clap::Subcommand)]
pub(crate) enum UserCommand {
    /// Add a user, and print their id
    #[command(alias = "create")]
    Add {
        email: String,
        /// [default: the address before its @]
        #[arg(long)]
        name: Option<String>,
        #[arg(long, default_value = "member", value_parser = UserRole::NAMES.to_vec())]
        role: String,
        /// Ask for a password, or read it from standard input
        #[arg(long)]
        password: bool,
        #[command(flatten)]
        server: ServerArgs,
    },
    /// List the users with their roles
    List(Common),
    /// Change a user's role or password, or lock them out
    Update {
        /// An email address or an id
        user: String,
        #[arg(long, value_parser = UserRole::NAMES.to_vec())]
        role: Option<String>,
        #[arg(long, value_name = "BOOL")]
        active: Option<bool>,
        /// Ask for a password, or read it from standard input
        #[arg(long)]
        password: bool,
        #[command(flatten)]
        server: ServerArgs,
    },
    /// Give a user a level on a space, a type or an entity
    Grant(Grant),
    /// Take a level back
    Revoke(Grant),
}

#[derive(clap::Args)]
pub(crate) struct Grant {
    /// An email address or an id
    user: String,
    #[arg(value_parser = Level::NAMES.to_vec())]
    level: String,
    #[arg(long, required_unless_present = "type_name", conflicts_with = "type_name")]
    space: Option<String>,
    #[arg(long = "type", value_name = "TYPE")]
    type_name: Option<String>,
    #[arg(long, value_name = "ID", requires = "type_name")]
    entity: Option<String>,
    #[command(flatten)]
    server: ServerArgs,
}

impl UserCommand {
    pub(crate) async fn run(self) -> Result<()> {
        match self {
            Self::Add { email, name, role, password, server } => {
                let name = name.as_deref().or(email.split('@').next());
                let args = json!({ "email": email, "name": name, "role": role, "password": read_password(password)? });
                println!("{}", shown(&server.connect()?.command("ramie.user/create", args).await?["fibery/id"]));
            }
            Self::List(common) => {
                let users = common.server.connect()?.command("ramie.user/query", json!({})).await?;
                let columns =
                    [("ID", "/id"), ("EMAIL", "/email"), ("NAME", "/name"), ("ROLE", "/role"), ("ACTIVE", "/active")];
                print_list(&users, common.json, &columns);
            }
            Self::Update { user, role, active, password, server } => {
                let client = server.connect()?;
                let user = user_id(&client, &user).await?;
                let args =
                    json!({ "user": user, "role": role, "active": active, "password": read_password(password)? });
                client.command("ramie.user/update", args).await?;
            }
            Self::Grant(grant) => grant.send("ramie.access/grant").await?,
            Self::Revoke(grant) => grant.send("ramie.access/revoke").await?,
        }
        Ok(())
    }
}

impl Grant {
    async fn send(self, command: &str) -> Result<()> {
        let client = self.server.connect()?;
        let user = user_id(&client, &self.user).await?;
        let Self { level, space, type_name, entity, .. } = self;
        let args = json!({ "user": user, "level": level, "space": space, "type": type_name, "entity": entity });
        client.command(command, args).await.map(drop)
    }
}

/// The id of the user whom an email address or an id names.
pub(super) async fn user_id(client: &Client, wanted: &str) -> Result<Json> {
    let query = Query::of(names::USER).select([("id", field(names::ID)), ("email", field(names::USER_EMAIL))]);
    let users = client.run(query.into_command()).await?;
    Ok(pick(&users, "user", wanted, &["email"])?["id"].take())
}

/// A password has no flag of its own, so that it stays out of the process list.
fn read_password(is_wanted: bool) -> Result<Option<String>> {
    if !is_wanted {
        return Ok(None);
    }
    let password = if std::io::stdin().is_terminal() {
        eprint!("Password: ");
        console::Term::stderr().read_secure_line()
    } else {
        std::io::stdin().lines().next().unwrap_or_else(|| Ok(String::new()))
    };
    password.map(Some).context("could not read the password")
}
