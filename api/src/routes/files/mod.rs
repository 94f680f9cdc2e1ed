//! `/api/files`.

mod download;
mod upload;

use utoipa_actix_web::service_config::ServiceConfig;

pub(super) use self::download::attachment;

pub(super) fn configure(routes: &mut ServiceConfig<'_>) {
    routes
        .service(upload::upload_file)
        .service(upload::upload_file_from_url)
        .service(upload::fill_file)
        .service(download::sign_file_urls)
        .service(download::download_linked_file)
        .service(download::download_file);
}
