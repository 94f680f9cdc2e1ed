//! Opens an account for reading, whatever it is with.

use std::sync::Arc;

use ramie_domain::{Error, Result};
use ramie_store::syncs::StoredAccount;

use super::Host;
use super::counterpart::Purpose;
use super::signed_in::SignedIn;
use crate::builtin::{BuiltIn, BuiltInSource};
use crate::client::AccountClient;
use crate::source::Source;

/// An account that is ready to be read from.
pub(super) enum OpenSource {
    Connector(SignedIn),
    BuiltIn(BuiltInSource),
}

impl OpenSource {
    pub(super) fn source(&self) -> &dyn Source {
        match self {
            Self::Connector(source) => source,
            Self::BuiltIn(source) => source,
        }
    }

    /// For the calls about events, which only a connector has.
    pub(super) fn session(&self) -> Result<Arc<AccountClient>> {
        match self {
            Self::Connector(source) => Ok(source.session()),
            Self::BuiltIn(_) => Err(Error::internal("a built-in source has no events")),
        }
    }
}

impl Host {
    pub(super) async fn open_source(&self, account: &StoredAccount, purpose: Purpose<'_>) -> Result<OpenSource> {
        let Some(kind) = BuiltIn::with_id(account.connector_id) else {
            self.require_trust(account.owner_id).await?;
            return self.sign_in(account, purpose).await.map(OpenSource::Connector);
        };
        let source = self.open_built_in(kind, account.owner_id, self.open(account.id, &account.credentials)?).await?;
        Ok(OpenSource::BuiltIn(match purpose {
            Purpose::Browsing => source,
            Purpose::Settings { sync, before } => source.serving(sync, before).await?,
            Purpose::Work { sync, .. } => source.waiting_out_quotas().serving(sync, sync).await?,
        }))
    }
}
