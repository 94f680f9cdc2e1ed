//! Transactions and savepoints.

use std::sync::atomic::Ordering::Relaxed;

use sea_orm::ConnectionTrait;

use crate::{DbSession, Result, SchemaLock};

impl DbSession {
    pub async fn begin_write(&self, lock: SchemaLock) -> Result<()> {
        self.is_patient.store(lock == SchemaLock::Exclusive, Relaxed);
        self.begin(self.dialect().begin_write(lock)).await
    }

    /// Begins a transaction in which all reads see one moment.
    pub async fn begin_read(&self) -> Result<()> {
        self.begin(self.dialect().begin_read()).await
    }

    pub(crate) async fn begin(&self, statements: &str) -> Result<()> {
        self.is_in_transaction.store(true, Relaxed);
        self.run(statements).await
    }

    pub async fn commit(&self) -> Result<()> {
        self.end("COMMIT").await
    }

    pub async fn rollback(&self) -> Result<()> {
        self.end("ROLLBACK").await
    }

    async fn end(&self, statement: &str) -> Result<()> {
        self.run(statement).await?;
        self.is_in_transaction.store(false, Relaxed);
        Ok(())
    }

    /// Savepoints nest: releasing and undoing act on the latest.
    pub async fn savepoint(&self) -> Result<()> {
        self.run("SAVEPOINT step").await
    }

    pub async fn release_savepoint(&self) -> Result<()> {
        self.run("RELEASE step").await
    }

    pub async fn undo_savepoint(&self) -> Result<()> {
        self.run("ROLLBACK TO step; RELEASE step").await
    }

    pub(crate) async fn run(&self, statements: &str) -> Result<()> {
        self.execute_unprepared(statements).await?;
        Ok(())
    }
}
