//! An account as a source whose credentials are kept fresh.
//!
//! Validating may spend a refresh token that works only once. So one node validates an account at a time, and what it
//! gets back is saved whatever becomes of the work that asked.

use std::sync::Arc;
use std::time::Duration;

use arc_swap::ArcSwap;
use async_trait::async_trait;
use ramie_domain::Result;
use ramie_engine::LeaseOn;
use ramie_store::syncs::StoredAccount;
use uuid::Uuid;

use super::Host;
use super::counterpart::{Counterpart, Purpose};
use crate::client::{AccountClient, Connector, OnTryLater};
use crate::protocol::{Choice, Config, Credentials, OAuthVersion, Object, Page, SourceSchema};
use crate::source::{Download, FailureKind, PageRequest, Selection, Source, SourceError};
use crate::waiting::TryLater;

const TURN_POLL: Duration = Duration::from_millis(100);

pub(super) struct SignedIn {
    host: Host,
    account: Uuid,
    connector: Connector,
    session: ArcSwap<AccountClient>,
}

impl Host {
    /// The account is validated first for runs and events, and for any other use if its tokens are of OAuth.
    pub(super) async fn sign_in(&self, account: &StoredAccount, purpose: Purpose<'_>) -> Result<SignedIn> {
        let mut connector = self.client_of(&self.find_connector(account.connector_id).await?)?;
        if let Purpose::Work { run: Some(run), .. } = purpose {
            connector = connector.correlated(run).on_try_later(OnTryLater::HandBack);
        }
        let credentials = match matches!(purpose, Purpose::Work { .. }) || OAuthVersion::of(&account.auth).is_some() {
            true => self.revalidate(account.id, Counterpart::Connector(connector.clone()), Object::new()).await?,
            false => self.open(account.id, &account.credentials)?,
        };
        let session = ArcSwap::from_pointee(connector.clone().session(credentials));
        Ok(SignedIn { host: self.clone(), account: account.id, connector, session })
    }

    /// Validates the stored credentials with `changes` laid over them, and saves the outcome.
    pub(super) async fn revalidate(&self, account: Uuid, with: Counterpart, changes: Object) -> Result<Credentials> {
        self.refuse_paused_account(account).await?;
        let lease = loop {
            match self.engine.take_lease(LeaseOn::Account(account)).await? {
                Some(lease) => break lease,
                None => tokio::time::sleep(TURN_POLL).await,
            }
        };
        let host = self.clone();
        self.engine
            .run_to_end(async move {
                // It goes on even if the lease is lost, since stopping would only lose the new token.
                let outcome = host.validate_and_save(account, &with, changes).await;
                host.engine.release_lease(lease).await;
                outcome
            })
            .await
    }

    async fn validate_and_save(&self, id: Uuid, with: &Counterpart, changes: Object) -> Result<Credentials> {
        let account = self.find_account(id).await?;
        let stored: Credentials = self.open(id, &account.credentials)?;
        let mut credentials = stored.clone();
        credentials.merge(changes);
        credentials.merge(self.validate(with, account.owner_id, &credentials).await?);
        if credentials != stored {
            let sealed = self.seal(id, &credentials)?;
            self.update_account(id, move |account| account.credentials.clone_from(&sealed)).await?;
        }
        Ok(credentials)
    }
}

impl SignedIn {
    pub(super) fn session(&self) -> Arc<AccountClient> {
        self.session.load_full()
    }
}

#[async_trait]
impl Source for SignedIn {
    async fn config(&self) -> Result<Config, SourceError> {
        self.session().config().await
    }

    async fn schema(&self, selection: &Selection) -> Result<SourceSchema, SourceError> {
        self.session().schema(selection).await
    }

    /// A run may last longer than its access token.
    async fn page(&self, request: PageRequest<'_>) -> Result<Page, SourceError> {
        let session = self.session();
        let refusal = match session.page(request).await {
            Err(error) if error.cause == FailureKind::Rejected(401) => error,
            other => return other,
        };
        match self.host.revalidate(self.account, Counterpart::Connector(self.connector.clone()), Object::new()).await {
            Ok(fresh) if fresh != *session.account() => {
                self.session.store(Arc::new(self.connector.clone().session(fresh)))
            }
            Ok(_) => return Err(refusal),
            Err(error) => return Err(SourceError { try_later: TryLater::noted_in(&error), ..refusal }),
        }
        self.session().page(request).await
    }

    async fn datalist(&self, types: &[String], field: &str, depends_on: &Object) -> Result<Vec<Choice>, SourceError> {
        self.session().datalist(types, field, depends_on).await
    }

    async fn check_filter(&self, selection: &Selection) -> Result<(), SourceError> {
        self.session().check_filter(selection).await
    }

    async fn download(&self, selection: &Selection, url: &str, limit: u64) -> Result<Download, SourceError> {
        self.session().download(selection, url, limit).await
    }
}
