//! `/api/backup`.

use actix_web::http::header::{self, ContentDisposition};
use actix_web::{HttpResponse, get, web};
use ramie_engine::Engine;

use crate::auth::Caller;
use crate::error::ApiResult;
use crate::openapi::content::Bytes;

/// Download a backup
///
/// For admins: the whole workspace as of one moment, which `ramie restore` loads. Writes go on meanwhile. If the backup
/// fails on the way, the reply breaks off.
#[utoipa::path(
    tag = "Backups",
    responses((status = OK, description = "A zip archive.", body = Bytes, content_type = "application/zip")),
)]
#[get("/api/backup")]
pub(super) async fn download_backup(engine: web::Data<Engine>, Caller(actor): Caller) -> ApiResult {
    Ok(HttpResponse::Ok()
        .content_type("application/zip")
        .insert_header(ContentDisposition::attachment("ramie-backup.zip"))
        .insert_header((header::CACHE_CONTROL, "no-store"))
        .streaming(ramie_backup::take(&engine, &actor).await?))
}
