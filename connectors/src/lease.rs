//! The right to work on a sync or an account, which one node has at a time.
//!
//! Each write of its holder checks the lease's number in the same transaction. So a node that has lost its lease can't
//! write, however long it was away and whatever its clock says.

use std::time::Duration;

use ramie_domain::value::time::now_millis;
use ramie_domain::{Error, Result, code};
use ramie_engine::{Engine, Transaction};
use uuid::Uuid;

/// How long others wait for a holder that has gone silent.
const TERM_MILLIS: i64 = 10_000;
const RENEWAL: Duration = Duration::from_secs(2);

#[derive(Debug, Clone, Copy)]
pub(crate) struct Lease {
    pub(crate) subject: Uuid,
    pub(crate) number: i64,
}

impl Lease {
    /// `None` if someone else holds it.
    pub(crate) async fn acquire(engine: &Engine, subject: Uuid) -> Result<Option<Self>> {
        let acquired = engine.write_with(subject, |transaction, subject| {
            let now = now_millis();
            Box::pin(async move { Ok(transaction.session().acquire_lease(*subject, now, now + TERM_MILLIS).await?) })
        });
        Ok(acquired.await?.map(|number| Self { subject, number }))
    }

    /// Fails if the lease is lost. Otherwise it is safe until the transaction ends, and for a term beyond.
    pub(crate) async fn confirm(self, transaction: &mut Transaction) -> Result<()> {
        match transaction.session().extend_lease(self.subject, self.number, now_millis() + TERM_MILLIS).await? {
            true => Ok(()),
            false => Err(Error::new(code::LEASE_LOST, "The work has lost its lease.")),
        }
    }

    /// Renews the lease for as long as it is polled. It ends only when the lease is lost.
    pub(crate) async fn keep(self, engine: &Engine) -> Error {
        loop {
            tokio::time::sleep(RENEWAL).await;
            match engine.write_with(self, |transaction, lease| Box::pin(lease.confirm(transaction))).await {
                Err(error) if error.code() == code::LEASE_LOST => return error,
                _ => {}
            }
        }
    }

    /// If this fails, the lease runs out by itself.
    pub(crate) async fn release(self, engine: &Engine) {
        let released = engine.write_with(self, |transaction, lease| {
            Box::pin(async move {
                if transaction.session().extend_lease(lease.subject, lease.number, 0).await? {
                    // A new number, so that a renewal that is still on its way comes to nothing.
                    transaction.session().revoke_lease(Some(lease.subject)).await?;
                }
                Ok(())
            })
        });
        drop(released.await);
    }
}
